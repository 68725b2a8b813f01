"""Writes digits.txt with mpmath: a formula in postfix form, a digit count, the digits, the exponent."""
import random
from mpmath import mp, mpf, exp, log, sqrt, floor, nint

UNARY = {"exp": exp, "log": log, "sqrt": sqrt, "abs": abs, "neg": lambda x: -x}
BINARY = {"+": lambda x, y: x + y, "-": lambda x, y: x - y, "*": lambda x, y: x * y, "/": lambda x, y: x / y, "^": pow}
mp.dps = 4000


def value(formula):
    stack = []
    for word in formula.split():
        if word in UNARY:
            stack.append(UNARY[word](stack.pop()))
        elif word in BINARY:
            stack[-2:] = [BINARY[word](*stack[-2:])]
        else:
            stack.append(mpf(word))
    return stack[0]


def positive(depth):
    if depth == 0:
        return f"{random.randint(1, 999)}/{random.randint(1, 999)}"
    x, y = positive(depth - 1), positive(depth - 1)
    return random.choice([f"{x} {y} +", f"{x} {y} / sqrt", f"{x} log abs", f"{x} {y} - abs", f"{x} log {positive(0)} * exp", f"{x} -{positive(0)} ^"])


random.seed(1)
cases = [(f, 60) for f in [
    "-744 exp", "-740.5 exp", "-709 exp", "710 exp", "-100000000 exp", "300000000 exp", "1e-300 exp 1 -", "1 1e-900 + log",
    "1 1e-70 - log", "1e-3000 log", "2 sqrt 2 sqrt ^", "1 1e-30 + 1e30 ^", "2 log neg -3 ^", "2 100000000 ^",
    "1 -100000000 exp +", "1 1e-80 neg exp -", "1e-70 neg exp", "10 log exp", "1e40 1 + sqrt 1e20 -"]]
cases += [("1/8 1e-500 exp 1 - +", 2), ("1/8 1e-500 exp 1 - -", 2), ("1 exp", 1), ("1 exp", 1500), ("3 log", 1500)]
cases += [(f"{positive(2)} {positive(2)} -", random.randint(1, 70)) for _ in range(80)]
for formula, n in cases:
    x = value(formula)
    e = int(floor(log(abs(x), 10)))
    digits = str(int(nint(abs(x) / mpf(10) ** (e + 1 - n))))
    print(formula, n, "-" * (x < 0) + digits[:n], e + len(digits) - n, sep=";")
