package calc

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/lists"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/special"
)

// A name means, in this order: a parameter or a local name of the function under
// way; its latest definition before now; or a variable. A definition is evaluated
// when it is first needed, and once.
//
// Systems differ in three ways, which the parser has noted. The body of a Delayed
// definition is read at the time of its use, and any other at its own. A name that
// is defined only after a value has used it is treated by [syntax.Lateness]. And the
// arguments of an Open function are also put for the variables of those names in the
// other definitions that it uses, as when a paper writes a = sinh(u) beside R(u).

// A scope is all that the meaning of a name depends on.
type scope struct {
	now    int // the number of statements that have been made
	locals map[string]Value
	open   map[string]Value // the arguments of the Open functions under way
}

// An occasion is a definition, and the time at which it is used.
type occasion struct{ place, now int }

// find returns the place of the definition of a value or of a function that is in force.
func (e *evaluator) find(name string, isFunction bool) (int, bool) {
	places := e.script.places[name]
	made := sort.SearchInts(places, e.now)
	isWanted := func(place int) bool { return e.script.tree.Definitions[place].IsFunction == isFunction }
	for _, place := range slices.Backward(places[:made]) {
		if isWanted(place) {
			return place, true
		}
	}
	if i := slices.IndexFunc(places[made:], isWanted); i >= 0 && (isFunction || e.script.tree.Late == syntax.Awaited) {
		return places[made+i], true
	}
	return 0, false
}

func (e *evaluator) name(n syntax.Node) (Value, error) {
	if v, isLocal := e.locals[n.Text]; isLocal && !n.Literal {
		return v, nil
	}
	if place, found := e.find(n.Text, false); found && !n.Literal {
		v, err := e.defined(place)
		if err != nil {
			return Value{}, err
		}
		return e.put(v, e.open)
	}
	if place, found := e.find(n.Text, true); found && !n.Literal && (place < e.now || e.script.tree.Late == syntax.Awaited) {
		if d := e.script.tree.Definitions[place]; !d.Open {
			return Value{}, fmt.Errorf("%s is a function: give it its %d arguments", d.Name, len(d.Parameters))
		}
		return e.standing(place)
	}
	return e.variable(n.Text), nil
}

func (e *evaluator) variable(name string) Value {
	if v, isArgument := e.open[name]; isArgument {
		return v
	}
	return scalar(special.Var(name))
}

// standing returns the value of a definition, with a function's parameters as variables.
func (e *evaluator) standing(place int) (v Value, err error) {
	d := e.script.tree.Definitions[place]
	defer e.locate(d.Body, &err)
	defer guard.Recover(&err)
	if d.IsFunction {
		return e.enter(place, lists.Map(d.Parameters, e.variable))
	}
	return e.defined(place)
}

// defined returns the value that is defined at a place.
func (e *evaluator) defined(place int) (Value, error) {
	d, now := e.script.tree.Definitions[place], e.now
	own := occasion{place, place}
	if d.Delayed {
		own.now = now
	}
	v, err := e.once(own, func() (Value, error) { return e.body(place, scope{now: own.now}) })
	if err != nil || d.Delayed || len(e.script.early) == 0 || d.Name == "" {
		return v, err
	}
	return e.once(occasion{place, -1 - now}, func() (Value, error) { return e.caughtUp(v, place) })
}

func (e *evaluator) once(o occasion, evaluate func() (Value, error)) (Value, error) {
	v, known := e.known[o]
	if known {
		return v, nil
	}
	v, err := evaluate()
	if err == nil {
		e.known[o] = v
	}
	return v, err
}

// body evaluates the right side of a definition.
func (e *evaluator) body(place int, s scope) (Value, error) {
	d := e.script.tree.Definitions[place]
	return e.within(place, s, func() (Value, error) {
		if e.script.tree.Late == syntax.Awaited && d.Body.Kind != syntax.Equation { // LaTeX has no lists of one
			return e.operand(d.Body)
		}
		return e.value(d.Body)
	})
}

// within does some work for the definition at a place, which must not be under way.
func (e *evaluator) within(place int, s scope, work func() (Value, error)) (Value, error) {
	if e.underWay[place] {
		return Value{}, fmt.Errorf("%s is defined in terms of itself, and Baxter has no recursion", e.script.tree.Definitions[place].Name)
	}
	outer := e.scope
	e.scope, e.underWay[place] = s, true
	e.waiting++
	defer func() { e.scope, e.underWay[place] = outer, false }()
	v, err := work()
	e.waiting--
	if err != nil || e.waiting == 0 {
		return v, err
	}
	return v, e.foresee(v)
}

// growth follows the sizes of the values that definitions have.
type growth struct {
	waiting   int // the definitions and calls that are under way
	largest   int // in bytes
	doublings int // how many times in a row the largest has doubled
}

// foresee refuses a chain such as a1 = a0^2, a2 = a1^2, ... while it is still
// cheap: its values keep doubling, and those that wait for v would outgrow memory.
func (g *growth) foresee(v Value) error {
	const small, steady = 1 << 18, 3
	bytes := v.bytes()
	if bytes <= g.largest {
		return nil
	}
	if g.doublings++; float64(bytes) < 1.8*float64(g.largest) {
		g.doublings = 0
	}
	if g.largest = bytes; bytes > small && g.doublings >= steady && math.Ldexp(float64(bytes), g.waiting) > guard.Budget() {
		return guard.Limit("the definitions keep doubling in size, and would outgrow the memory budget")
	}
	return nil
}

// caughtUp puts into v, the value defined at a place, the names that have been defined since.
func (e *evaluator) caughtUp(v Value, place int) (Value, error) {
	since := map[string]Value{}
	for _, name := range v.variables() {
		later, found := e.find(name, false)
		if !found || later < place || !e.script.early[name] || e.script.tree.Definitions[later].Declared {
			continue
		}
		if e.script.tree.Late == syntax.Refused && later != place {
			return Value{}, fmt.Errorf("%s uses %s before it is defined, which systems take differently: define %[2]s first, or use --from",
				e.script.tree.Definitions[place].Name, name)
		}
		value, err := e.within(place, scope{now: e.now}, func() (Value, error) { return e.defined(later) })
		if err != nil {
			return Value{}, err
		}
		since[name] = value
	}
	return e.put(v, since)
}

// put gives values to the variables of v, which was found before they had any.
func (e *evaluator) put(v Value, values map[string]Value) (Value, error) {
	if len(values) == 0 {
		return v, nil
	}
	functions := map[string]special.Func{}
	for _, name := range v.variables() {
		switch value, given := values[name]; {
		case value.isList:
			return Value{}, fmt.Errorf("%s is a list or a matrix, and was taken for a number in an earlier definition: define it first", name)
		case given && !value.function.Equal(special.Var(name)):
			functions[name] = value.function
		}
	}
	if err := e.checkRoots(functions); err != nil {
		return Value{}, err
	}
	return v.subst(functions)
}

func (v Value) bytes() int {
	if !v.isList {
		return special.Field{}.Bytes(v.function)
	}
	sum := 0
	for _, item := range v.items {
		sum += item.bytes()
	}
	return sum
}

// apply evaluates a call of one of the script's functions.
func (e *evaluator) apply(n syntax.Node) (Value, error) {
	place, found := e.find(n.Text, true)
	if !found {
		return Value{}, fmt.Errorf("the function %s is not defined", n.Text)
	}
	if d := e.script.tree.Definitions[place]; len(n.Args) != len(d.Parameters) {
		return Value{}, fmt.Errorf("%s is defined with %d arguments, and is given %d", n.Text, len(d.Parameters), len(n.Args))
	}
	e.waiting++
	args, err := tryEach(n.Args, e.value)
	if e.waiting--; err != nil {
		return Value{}, err
	}
	return e.enter(place, args)
}

// enter returns the value of the function at a place.
func (e *evaluator) enter(place int, args []Value) (Value, error) {
	d := e.script.tree.Definitions[place]
	if e.called[place] {
		e.repeat(d.Body)
	}
	e.called[place] = true
	inner := scope{now: place, locals: map[string]Value{}, open: map[string]Value{}}
	maps.Copy(inner.open, e.open)
	if d.Delayed {
		inner.now = e.now
	}
	for i, name := range d.Parameters {
		if inner.locals[name] = args[i]; d.Open {
			inner.open[name] = args[i]
		}
	}
	v, err := e.body(place, inner)
	if err != nil || d.Delayed || len(e.script.early) == 0 {
		return v, err
	}
	return e.caughtUp(v, place)
}

// repeat counts the steps of evaluating n once more, and panics if there have been too many.
func (e *evaluator) repeat(n syntax.Node) {
	if e.steps += n.Size(); e.steps > maxSteps+len(e.script.text) {
		panic(guard.Limit("functions and tables are evaluated too often: they may take %d steps in all", maxSteps))
	}
}

// let evaluates local definitions, and then the formula that uses them.
func (e *evaluator) let(n syntax.Node) (v Value, err error) {
	outer := e.locals
	e.locals = map[string]Value{}
	maps.Copy(e.locals, outer)
	defer func() { e.locals = outer }()
	last := len(n.Args) - 1
	for _, binding := range n.Args[:last] {
		if v, err = e.value(binding.Args[1]); err != nil {
			return Value{}, err
		}
		e.locals[binding.Args[0].Text] = v
	}
	return e.value(n.Args[last])
}

// asVariable evaluates the call n, which needs x to be a variable, in an Open
// function that has given x a value: f(x) = diff(x^3, x) at 2 is 12.
func (e *evaluator) asVariable(x string, n syntax.Node) (Value, error) {
	value, outer := e.open[x], e.scope
	if value.isList {
		return Value{}, errors.New("this must be the name of a variable")
	}
	fresh := fmt.Sprintf("x__inner%d", e.depth)
	e.locals, e.open = maps.Clone(e.locals), maps.Clone(e.open)
	defer func() { e.scope = outer }()
	e.locals[x], e.open[x] = scalar(special.Var(fresh)), scalar(special.Var(fresh))
	v, err := e.builtin(n)
	if err != nil {
		return Value{}, err
	}
	return v.subst(map[string]special.Func{fresh: value.function})
}

// standsForVariable reports whether n is a parameter that [evaluator.asVariable]
// must free. It is not, if it has been given a variable of another argument's, as
// the x of D(f,x) = diff(f,x) is.
func (e *evaluator) standsForVariable(n syntax.Node) bool {
	value, isOpen := e.open[n.Text]
	if _, isLocal := e.locals[n.Text]; n.Kind != syntax.Name || !isOpen || !isLocal {
		return false
	}
	x, isVariable := value.asVariable()
	for name, other := range e.locals {
		if isVariable && (x == n.Text || name != n.Text && slices.Contains(other.variables(), x)) {
			return false
		}
	}
	return true
}
