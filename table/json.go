package table

import (
	"encoding/json"
	"strings"
)

// formatVersion rises when a reader of an earlier one would misread a table.
const formatVersion = 1

// A stored table is the JSON form.
type stored struct {
	Version int `json:"format_version"`
	heading
	Entries []storedEntry `json:"entries"`
}

type storedEntry struct {
	K, Species, Site            *int
	From, To, State, I, J, A, B []int
	Quantity                    Quantity
	Value                       string
}

func jsonPrinter(h heading) (printer, error) {
	head, err := json.Marshal(stored{Version: formatVersion, heading: h})
	list := func(letters []int) string { return "[" + commas(letters) + "]" }
	return printer{
		head:      strings.TrimSuffix(string(head), "null}") + "[\n",
		separator: ",\n",
		tail:      "\n]}\n",
		print: eachEntry(",\n", func(e Entry) string {
			names, members := h.spellKey(e, list)
			for i, name := range names {
				members[i] = `"` + name + `":` + members[i]
			}
			return "{" + strings.Join(members, ",") + `,"value":"` + e.Value.String() + `"}` // the syntax needs no escapes
		}),
	}, err
}
