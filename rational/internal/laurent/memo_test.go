package laurent

import "testing"

func TestAMemoGivesWhatWasStoredOrNothing(t *testing.T) {
	var m memo[int]
	key := func(i int) []uint64 { return []uint64{uint64(i / 3), 0, 0}[:1+i%3] }
	const count, bytes = 5000, memoBytes / 2000
	for i := range count {
		if m.find(key(i)) != nil {
			t.Fatalf("%v is found before it is stored", key(i))
		}
		m.store(key(i), i, bytes)
	}
	kept := 0
	for i := range count {
		if value := m.find(key(i)); value != nil {
			if kept++; *value != i {
				t.Fatalf("%v has the value %d, want %d", key(i), *value, i)
			}
		}
	}
	if m.store(nil, 1, 0); kept < 100 || kept*bytes > memoBytes || m.find(nil) != nil {
		t.Errorf("%d values were kept, and the empty key gives %v", kept, m.find(nil))
	}
}
