"""The 46 shapes of algebra that wide.py times, and the bounds on how their times grow.

The sparse gcd and factor shapes have the default sizes of tueda/polybench. A scale multiplies the
size of the input (its terms, its entries, or the number of small jobs), or that of the result where
this grows much faster, by about that much.
"""
import random
from collections import Counter
from collections.abc import Callable
from math import comb, factorial, log

Jobs = tuple[int, list[list[str]]]  # the number of variables, and a line of fields for each job


class Scale(float):
    def size(self, n: int, power: float = 1) -> int:
        """Scales a parameter, to whose given power the size is proportional."""
        return max(round(n * self ** (1 / power)), 1)

    def order(self, n: int, step: float) -> int:
        """Scales a parameter, each unit of which multiplies the size by the step."""
        return max(n + round(log(self, step)), 2)


def shapes(rng: random.Random, scale: float = 1) -> dict[str, Callable[[], Jobs]]:
    size, order = Scale(scale).size, Scale(scale).order

    def number(bits: int) -> int:
        return rng.choice((1, -1)) * rng.randint(1, 2 ** bits)

    def total(monomials: list[str], bits: int) -> str:
        return "(0" + "".join(f"{number(bits):+}*{m}" for m in monomials) + ")"

    def dense(*degrees: int, bits: int = 14) -> str:
        monomials = ["1"]
        for v, degree in enumerate(degrees, 1):
            monomials = [f"{m}*x{v}^{e}" for m in monomials for e in range(degree + 1)]
        return total(monomials, bits)

    def sparse(n: int, terms: int = 26, degree: int = 30, bits: int = 14, sharp: bool = False) -> str:
        weights = [(10 * degree) ** (v / (n - 1)) if sharp else 1 for v in range(n)]
        rng.shuffle(weights)

        def monomial() -> str:
            letters = rng.choices(range(1, n + 1), weights, k=rng.randint(0 if sharp else degree * 3 // 4, degree))
            return "*".join(["1", *(f"x{v}^{e}" for v, e in Counter(letters).items())])
        return total([monomial() for _ in range(terms)], bits)

    def box(*degrees: int, bits: int = 14) -> str:
        return dense(*(size(degree, len(degrees)) for degree in degrees), bits=bits)

    def linear(n: int, bits: int = 3) -> str:
        return total(["1", *(f"x{v}" for v in range(1, n + 1))], bits)

    def many(n: int, count: int, op: str, *parts: Callable[[], str]) -> Callable[[], Jobs]:
        return lambda: (n, [[op, *(part() for part in parts)] for _ in range(count)])

    def one(n: int, op: str, fields: Callable[[], list[str]]) -> Callable[[], Jobs]:
        return lambda: (n, [[op, *fields()]])

    def gcd(n: int, count: int, make: Callable[[], str]) -> Callable[[], Jobs]:
        return many(n, count, "gcd", make, make, make)

    def factor(n: int, count: int, make: Callable[[], str], parts: int = 2) -> Callable[[], Jobs]:
        return many(n, count, "factor", lambda: "*".join(make() for _ in range(parts)))

    def square(n: int, entry: Callable[[int, int], object]) -> Callable[[], list[str]]:
        return lambda: [str(entry(i, j)) for i in range(n) for j in range(n)]

    def swinnerton_dyer(primes: list[int]) -> str:
        p = [0, 1]
        for prime in primes:  # p(x+s) = a + s b, where s^2 = prime; the next p is a^2 - prime b^2
            a, b = ([sum(p[i + k] * comb(i + k, k) * prime ** (k // 2) for k in range(odd, len(p) - i, 2))
                     for i in range(len(p))] for odd in (0, 1))
            p = [sum(a[i] * a[d - i] - prime * b[i] * b[d - i] for i in range(max(0, d - len(a) + 1), min(d + 1, len(a))))
                 for d in range(2 * len(a) - 1)]
        return "0" + "".join(f"{c:+}*x1^{e}" for e, c in enumerate(p) if c)

    def small_fractions() -> list[str]:
        pool = [linear(3) for _ in range(5)]
        return [f for _ in range(4) for f in (sparse(3, 3, 2, 4) + "+1000", "*".join(rng.sample(pool, 2)))]

    terms = size(26, 2)  # of a sparse factor
    primes = [2, 3, 5, 7, 11, 13, 17, 31, 37, 41, 43, 47, 53][:order(7, 2)]
    return {
        "mul-1var": many(1, 3, "mul", *[lambda: box(50000, bits=60)] * 2),
        "mul-1var-long": many(1, 3, "mul", *[lambda: box(3000, bits=2000)] * 2),
        "mul-2var": many(2, 3, "mul", *[lambda: box(200, 200)] * 2),
        "mul-4var-long": many(4, 1, "mul", *[lambda: linear(4, 40) + f"^{size(14, 4)}"] * 2),
        "mul-40var": many(40, 3, "mul", *[lambda: sparse(40, size(700, 2), 12)] * 2),
        "mul-small": many(4, size(20000), "mul", *[lambda: sparse(4, 5, 4)] * 2),
        "pow-sparse": many(6, 2, "pow", lambda: sparse(6, 9, 8), lambda: str(size(16, 6))),
        "quo-1var": many(1, 1, "quo", *[lambda: box(20000, bits=60)] * 2),
        "quo-3var": many(3, 1, "quo", *[lambda: box(25, 25, 25)] * 2),
        "gcd-1var": gcd(1, 3, lambda: box(4000, bits=30)),
        "gcd-1var-long": gcd(1, 3, lambda: box(300, bits=3000)),
        "gcd-2var": gcd(2, 2, lambda: box(70, 70)),
        "gcd-3var-long": gcd(3, 3, lambda: box(6, 6, 6, bits=500)),
        "gcd-5var": gcd(5, 50, lambda: sparse(5, terms)),
        "gcd-5var-sharp": gcd(5, 50, lambda: sparse(5, terms, sharp=True)),
        "gcd-10var": gcd(10, 50, lambda: sparse(10, terms)),
        "gcd-50var": gcd(50, 5, lambda: sparse(50, size(60, 2), 12)),
        "gcd-coprime": many(5, 200, "gcd", *[lambda: sparse(5, terms) + "*" + sparse(5, terms)] * 2, lambda: "1"),
        "gcd-small": gcd(3, size(10000), lambda: sparse(3, 3, 2, 4) + "+1000"),
        "factor-1var": factor(1, 2, lambda: box(300)),
        "factor-trinomial": one(1, "factor", lambda: [f"x1^{size(1000)}+x1+{rng.randint(3, 9)}"]),
        "factor-swinnerton-dyer": one(1, "factor", lambda: [swinnerton_dyer([*primes, rng.choice((19, 23, 29))])]),
        "factor-2var": factor(2, 2, lambda: box(25, 25), 3),
        "factor-5var": factor(5, 20, lambda: sparse(5, terms)),
        "factor-5var-sharp": factor(5, 20, lambda: sparse(5, terms, sharp=True)),
        "factor-10var": factor(10, 20, lambda: sparse(10, terms)),
        "factor-irreducible": many(
            5, 20, "factor", lambda: f"{sparse(5, terms)}*{sparse(5, terms)}+{sparse(5, terms)}"),
        "factor-linear": factor(6, 2, lambda: linear(6), size(14, 5)),
        "factor-vandermonde": one(order(8, 10), "factor", lambda: ["*".join(
            f"(x{i}-{rng.randint(1, 2)}*x{j})" for i in range(1, order(8, 10) + 1) for j in range(1, i))]),
        "factor-small": factor(3, size(2000), lambda: "(" + sparse(3, 3, 2, 4) + "+1000)"),
        "resultant-1var": many(1, 1, "resultant", *[lambda: box(500)] * 2),
        "resultant-2var": many(2, 1, "resultant", *[lambda: box(22, 22)] * 2),
        "resultant-4var": many(4, 1, "resultant", *[lambda: box(4, 2, 2, 2, bits=6)] * 2),
        "subst-shift": one(1, "subst", lambda: [box(3000), "x1+1"]),
        "subst-4var": one(4, "subst", lambda: [sparse(4, size(200), size(16, 4)), *(linear(4) for _ in range(4))]),
        "series": one(1, "series", lambda: [dense(200, bits=4), "1+x1*" + dense(200, bits=2), str(size(6000))]),
        "sum-small": lambda: (3, [["sum", *small_fractions()] for _ in range(size(3000))]),
        "sum-1var": one(1, "sum", lambda: [
            f for k in range(1, size(90, 3)) for f in (f"x1^{rng.randint(0, k)}", f"1-x1^{k}")]),
        "det-toeplitz": one(order(11, 4), "det-minors", square(order(11, 4), lambda i, j: f"x{abs(i - j) + 1}")),
        "det-vandermonde": one(order(9, 10), "det-minors", square(order(9, 10), lambda i, j: f"x{j + 1}^{i}")),
        "det-sparse": one(8, "det-minors", square(order(7, 4), lambda i, j: sparse(8, 3, 2, 4))),
        "det-1var": one(1, "det-bareiss", square(size(40, 2), lambda i, j: dense(5))),
        "det-2var": one(2, "det-bareiss", square(size(18, 2), lambda i, j: dense(2, 2))),
        "det-integers": one(1, "Qdet", square(size(300, 2), lambda i, j: number(20))),
        "inverse-rationals": one(1, "Qinverse", square(size(80, 2), lambda i, j: f"{number(8)}/{rng.randint(1, 16)}")),
        "charpoly-integers": one(1, "Qcharpoly", square(size(100, 2), lambda i, j: number(8))),
    }


def jobs(name: str, seed: int, scale: float = 1) -> str:
    variables, lines = shapes(random.Random(f"{name} {seed}"), scale)[name]()
    return "".join(f"{line}\n" for line in [variables, *map("\t".join, lines)])


def bounds(scale: float) -> dict[str, tuple[str, dict[str, int]]]:
    """The bound of the algorithm that Baxter uses for each shape, and its parameters. None is fitted to a timing."""
    size, order = Scale(scale).size, Scale(scale).order

    def bound(formula: str, **parameters: int) -> tuple[str, dict[str, int]]:
        return formula, parameters

    # Unless a note says more, n is a degree or a number of rows, t a number of terms, and k one of jobs.
    interpolation = bound("t^3", t=size(26, 2))  # t images of t^2 terms
    return {
        "mul-1var": bound("M(n)", n=size(50000)),
        "mul-1var-long": bound("M(n)", n=size(3000)),
        "mul-2var": bound("M(n^2)", n=size(200, 2)),
        "mul-4var-long": bound("n*C(n+4,4)^2", n=size(14, 4)),  # n primes
        "mul-40var": bound("M(t^2)", t=size(700, 2)),
        "mul-small": bound("k", k=size(20000)),
        "pow-sparse": bound("n^2*C(n+8,8)", n=size(16, 6)),  # a product of n digits for each term
        "quo-1var": bound("M(n)", n=size(20000)),
        "quo-3var": bound("M(n^3)", n=size(25, 3)),
        "gcd-1var": bound("G(2*n)", n=size(4000)),
        "gcd-1var-long": bound("G(2*n)", n=size(300)),
        "gcd-2var": bound("n^3", n=size(70, 2)),
        "gcd-3var-long": bound("n^4", n=size(6, 3)),
        "gcd-5var": interpolation,
        "gcd-5var-sharp": interpolation,
        "gcd-10var": interpolation,
        "gcd-50var": bound("t^3", t=size(60, 2)),
        "gcd-coprime": bound("t^2", t=size(26, 2)),
        "gcd-small": bound("k", k=size(10000)),
        "factor-1var": bound("n*M(n)", n=2 * size(300)),  # distinct degrees
        "factor-trinomial": bound("n*M(n)", n=size(1000)),
        "factor-swinnerton-dyer": bound("n^4", n=2 ** (order(7, 2) + 1)),  # n reductions of a lattice
        "factor-2var": bound("n^3", n=size(25, 2)),
        "factor-5var": interpolation,
        "factor-5var-sharp": interpolation,
        "factor-10var": interpolation,
        "factor-irreducible": bound("M(t^2)", t=size(26, 2)),
        "factor-linear": bound("n*C(n+6,6)", n=size(14, 5)),  # n divisions
        "factor-vandermonde": bound("n^n", n=order(8, 10)),  # n^2 divisions of n^(n-2) terms
        "factor-small": bound("k", k=size(2000)),
        "resultant-1var": bound("n*log(n*2^28)*G(n)", n=size(500)),  # primes for Hadamard's bound
        "resultant-2var": bound("n^5", n=size(22, 2)),  # n primes, n^2 points
        "resultant-4var": bound("n^3*(2*n*d+1)^3", n=size(4, 4), d=size(2, 4)),
        "subst-shift": bound("T(n)", n=size(3000)),
        "subst-4var": bound("n^2*C(n+4,4)", n=size(16, 4)),  # n steps of Horner's rule on n digits
        "series": bound("M(n^2)", n=size(6000)),  # coefficients of n bits
        "sum-small": bound("k", k=size(3000)),
        "sum-1var": bound("M(n^3)*log(n)", n=size(90, 3)),  # halves of degree n^2, with coefficients of n bits
        "det-toeplitz": bound("S(n,lambda k:C(k+n-1,k))", n=order(11, 4)),
        "det-vandermonde": bound("S(n,factorial)", n=order(9, 10)),
        "det-sparse": bound("S(n,lambda k:C(2*k+8,8))", n=order(7, 4)),
        "det-1var": bound("n^5", n=size(40, 2)),  # n primes, n points
        "det-2var": bound("n^6", n=size(18, 2)),  # n primes, n^2 points
        "det-integers": bound("n^4", n=size(300, 2)),  # n primes, for what Dixon's method leaves
        "inverse-rationals": bound("n^4", n=size(80, 2)),
        "charpoly-integers": bound("n^4", n=size(100, 2)),
    }


def product_time(n: float) -> float:
    return n * log(n + 1)


def halving(n: float, threshold: int, power: int, join: Callable[[float], float]) -> float:
    """A plain method in n^power, or from a threshold two halves and their join. At the threshold both take as long."""
    if n <= threshold:
        return n ** power
    saving = threshold ** power * (1 - 2 ** (1 - power))
    return 2 * halving(n / 2, threshold, power, join) + saving * join(n) / join(threshold)


def euclid_time(n: float) -> float:
    return halving(n, 800, 2, product_time)


def shift_time(n: float) -> float:
    """The coefficients have n bits."""
    return halving(n, 6000, 3, lambda n: product_time(n ** 2))


def minors_time(n: int, terms: Callable[[int], int]) -> float:
    """Each minor of k rows is a merge of k products."""
    return sum(comb(n, k) * product_time(k) * terms(k) for k in range(1, n + 1))


def cost(name: str, scale: float) -> float:
    """The value of the bound of a shape, up to a factor that is the same at every scale."""
    formula, parameters = bounds(scale)[name]
    names = {"M": product_time, "G": euclid_time, "T": shift_time, "S": minors_time, "C": comb,
             "log": lambda n: log(n + 1), "factorial": factorial}
    return float(eval(formula.replace("^", "**"), names | parameters))
