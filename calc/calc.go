// Package calc evaluates expressions and short scripts, with functions such as
// gcd, factor, series and det. It is the calculator behind "baxter calc".
//
// The syntax is that of [rational.Parse], with lists, matrices, calls and
// definitions added: "P = [[0,1],[1,0]]; R(u) = u*identity(2)+P; det(R(x-y))".
// The functions are
//
//	gcd(a,b)  quo(a,b)  div(a,b)  factor(f)  factors(p)  terms(f)  resultant(a,b,x)
//	diff(f,x)  subst(f,x=a,y=b)  series(f,x,n)  apart(f,x)  limit(f,x,a)
//	det(M)  inverse(M)  kernel(M)  charpoly(M,x)  rank(M)  trace(M)  transpose(M)
//	solve(M,b)  kron(A,B)  identity(n)  zeros(m,n)  diag(a,b)  matrix(m,n,list)  column(list)
//	KroneckerDelta(i,j)
//
// with those of [special.Apply], and in [Digits] also log and real powers. A
// [Calculator] reads the same by the rules of another system.
//
// An error in an expression is a [*rational.ParseError], which gives its line and
// column and wraps its cause.
package calc

import (
	"context"
	"errors"
	"fmt"

	"github.com/baxter/baxter/internal/parallel"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/rational"
)

// A Calculator reads text by the rules of one system, and reports its warnings. It has the
// fields From and Warn of a [rational.Parser]. The zero value reads as [Evaluate] and [Digits] do.
type Calculator rational.Parser

// Evaluate returns the exact value of an expression, which may follow some
// definitions. If a definition comes last, the value is that of its name.
//
// When ctx ends, Evaluate returns at once. An arithmetic operation under way then
// runs to its end in the background.
func Evaluate(ctx context.Context, text string) (Value, error) {
	return Calculator{}.Evaluate(ctx, text)
}

// Evaluate is [Evaluate] in the calculator's dialect.
func (c Calculator) Evaluate(ctx context.Context, text string) (Value, error) {
	s, err := c.load(ctx, text, false)
	if err != nil {
		return Value{}, err
	}
	return s.run(ctx, func(e *evaluator) (Value, error) { return e.answer(s.last()) })
}

// load is [Calculator.Load], unless ctx ends first.
func (c Calculator) load(ctx context.Context, text string, inFull bool) (Script, error) {
	var warnings []*rational.ParseError
	quiet := Calculator{From: c.From}
	if c.Warn != nil {
		quiet.Warn = func(warning *rational.ParseError) { warnings = append(warnings, warning) }
	}
	s, err := await(ctx, func() (Script, error) { return quiet.read(text, inFull) })
	if err != nil {
		return Script{}, err
	}
	for _, warning := range warnings {
		c.Warn(warning)
	}
	return s, nil
}

// run applies work to a new evaluator of s.
func (s Script) run(ctx context.Context, work func(*evaluator) (Value, error)) (Value, error) {
	v, err := await(ctx, func() (Value, error) { return work(newEvaluator(ctx, s)) })
	if located, ok := errors.AsType[*syntax.Error](err); ok {
		if errors.Is(located, errInexact) {
			located.Err = fmt.Errorf("%w; log and real powers work only on constants, with --digits, outside the other functions", located.Err)
		}
		return Value{}, (*rational.ParseError)(located)
	}
	return v, err
}

// await returns the result of work, or the error of ctx as soon as it has one.
func await[R any](ctx context.Context, work func() (R, error)) (result R, err error) {
	type outcome struct {
		result R
		err    error
	}
	var o outcome
	attempt := func(int) (o outcome) { o.result, o.err = work(); return o }
	if err := parallel.Ordered(ctx, 1, attempt, func(_ int, done outcome) bool { o = done; return true }); err != nil {
		return result, err
	}
	return o.result, o.err
}
