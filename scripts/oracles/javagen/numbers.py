"""Numeric literals, weighted towards the limits and the cases that are hard to round."""

from dataclasses import dataclass
from random import Random


@dataclass(frozen=True)
class FloatFormat:
    """An IEEE 754 format, whose values are `significand * 2**exponent`."""

    precision: int
    min_exponent: int
    max_exponent: int
    suffixes: tuple[str, ...]


FLOAT = FloatFormat(24, -149, 104, ("f", "F"))
DOUBLE = FloatFormat(53, -1074, 971, ("", "", "d", "D"))
FIXED_FLOATS = [
    *("0.", ".0", "0f", "0D", "00.0", "09.5", "08e1", "0_9f", "1.e1", "1.f", "1e+0_1"),
    *("0e999999999999", "0.0e-999999999999", "0x0p99999999999", "0x.0p0", "0x1.p0f"),
    *("3.4028235e38f", "1.4e-45f", "1.17549435E-38F", "0x1.fffffeP+127f"),
    *("1.7976931348623157e308", "4.9e-324", "2.2250738585072012e-308"),
]


def integer(random: Random) -> list[str]:
    """Return the tokens of an int or long, with the minus that 2**31 and 2**63 need."""
    bits, suffix = random.choice(((32, ""), (32, ""), (64, "L"), (64, "l")))
    prefix, style = random.choice((("", "d"), ("0x", "x"), ("0", "o"), ("0b", "b")))
    sign_bit = 1 << (bits - 1)
    limit = 2 * sign_bit - 1 if prefix else sign_bit
    anywhere = random.randint(0, limit) >> random.randrange(bits)
    value = random.choice((0, sign_bit - 1, sign_bit, limit, *[anywhere] * 4))
    digits = format(value, style)
    if prefix:
        digits = "0" * random.choice((0, 0, 1, 70)) + digits
    if style == "o":
        # The leading zero is a digit, so an underscore may follow it.
        prefix, digits = "", prefix + digits
    literal = _mix_case(random, prefix + _underscore(random, digits)) + suffix
    return ["-", literal] if style == "d" and value == limit else [literal]


def floating(random: Random) -> list[str]:
    """Return a float or double that rounds to neither zero nor infinity by accident."""
    if random.random() < 0.1:
        return [random.choice(FIXED_FLOATS)]
    form = random.choice((FLOAT, DOUBLE))
    if random.random() < 0.2:
        digits = str(random.randrange(10 ** random.randint(1, 20)))
        literal = _scientific(random, digits, random.randint(-30, 15), "e")
    else:
        spell = random.choice((_decimal, _hexadecimal))
        literal = spell(random, *_hard_value(random, form))
    return [_mix_case(random, literal) + random.choice(form.suffixes)]


def _hard_value(random: Random, form: FloatFormat) -> tuple[int, int]:
    """Return (m, e) where m * 2**e is exact, halfway between values, or nearly so."""
    top = (1 << form.precision) - 1
    normal = random.randint(top // 2 + 1, top)
    significand, exponent = random.choice(
        (
            (random.choice((0, 1, top // 2, normal >> 9)), form.min_exponent),
            (random.choice((top, top - 1)), form.max_exponent),
            (normal, random.randint(form.min_exponent, form.max_exponent)),
            (normal, random.randint(-70, 10)),
        )
    )
    extra_bits = random.choice((2, 12, 70, 300))
    half = 1 << (extra_bits - 1)
    fraction = random.choice((0, half - 1, half, half + 1))
    if significand == 0:
        fraction = half + 1
    elif (significand, exponent) == (top, form.max_exponent):
        fraction = min(fraction, half - 1)
    return (significand << extra_bits) + fraction, exponent - extra_bits


def _decimal(random: Random, significand: int, exponent: int) -> str:
    if exponent >= 0:
        return _scientific(random, str(significand << exponent), 0, "e")
    return _scientific(random, str(significand * 5**-exponent), exponent, "e")


def _hexadecimal(random: Random, significand: int, exponent: int) -> str:
    return "0x" + _scientific(random, f"{significand:x}", exponent, "p")


def _scientific(random: Random, digits: str, exponent: int, marker: str) -> str:
    """Put the point anywhere in the digits, and adjust the exponent to match."""
    digits = "0" * random.choice((0, 0, 1, 40)) + digits
    point = random.randint(0, len(digits))
    whole, fraction = digits[:point], digits[point:]
    exponent += len(fraction) * (4 if marker == "p" else 1)
    dot = "." if fraction or random.random() < 0.5 else ""
    sign = "-" if exponent < 0 else random.choice(("", "+"))
    mantissa = _underscore(random, whole) + dot + _underscore(random, fraction)
    return mantissa + marker + sign + _underscore(random, str(abs(exponent)))


def _underscore(random: Random, digits: str) -> str:
    rate = random.choice((0.0, 0.0, 0.2))
    return digits[:1] + "".join(
        "_" * random.randint(1, 3) + digit if random.random() < rate else digit
        for digit in digits[1:]
    )


def _mix_case(random: Random, text: str) -> str:
    return random.choice((text, text.upper()))
