"""Prints seeded random records, one a line: the pickle in hex, then what the collector must read."""
import collections, datetime as dt, decimal, enum, pickle, pickletools, random, struct, sys, uuid, zoneinfo

rng = random.Random(int(sys.argv[1]))


class Plain:
    def __init__(self):
        self.me = self
        self.data = [1, {"x": 2}]


class Slotted:
    __slots__ = ("a",)

    def __getstate__(self):
        return {"a": 1}


class Bag(list):
    pass


class Colour(enum.Enum):
    RED = 1


def text():
    alphabet = rng.choice(["abc", "a\\u0041'\"\n\r\0\x1a%", "é€😀\x80\xff\u2028"])
    return "".join(rng.choices(alphabet, k=rng.choice([0, 1, 3, 8, 20, 21, 300])))


def zone():
    fixed = dt.timezone(dt.timedelta(seconds=rng.randint(-86399, 86399)))
    return rng.choice([None, dt.timezone.utc, fixed, dt.timezone(dt.timedelta(hours=-3.5), "named")])


def moment():
    micros = rng.choice([0, rng.randrange(10**6)])
    return (dt.datetime.min + dt.timedelta(rng.randrange(3652058), rng.randrange(86400), micros)).replace(tzinfo=zone())


SCALARS = [
    lambda: rng.choice([None, True, False]),
    lambda: rng.choice([1, -1]) * (2 ** rng.choice([0, 7, 8, 15, 16, 31, 32, 63, 64, 3000]) + rng.randint(-1, 1)),
    lambda: struct.unpack("d", rng.randbytes(8))[0],
    lambda: rng.choice([0.0, -0.0, float("inf"), float("-inf"), float("nan"), 0.1]),
    text,
    text,
    lambda: rng.choice([bytes, bytearray])(rng.randbytes(rng.choice([0, 2, 300]))),
    moment,
    lambda: moment().date(),
    lambda: moment().timetz(),
    lambda: dt.timedelta(rng.randint(-2, 2), rng.randrange(86400), rng.choice([0, 17])),
    lambda: uuid.UUID(int=rng.getrandbits(rng.choice([3, 63, 64, 128]))),
    lambda: decimal.Decimal(rng.randint(-999, 999)).scaleb(rng.randint(-12, 5)),
    lambda: rng.choice([Plain(), Slotted(), Bag([1]), Colour.RED, ValueError("no"), 1j]),
]
if "Europe/Paris" in zoneinfo.available_timezones():
    paris = zoneinfo.ZoneInfo("Europe/Paris")
    SCALARS.append(lambda: dt.datetime(2021, rng.choice([1, 7]), 4, 2, 30, tzinfo=paris))


def value(depth, earlier):
    if earlier and rng.random() < 0.1:
        return rng.choice(earlier)
    if depth == 0 or rng.random() < 0.6:
        made = rng.choice(SCALARS)()
    else:
        items = [value(depth - 1, earlier) for _ in range(rng.randrange(5))]
        keyed = [(rng.choice([text() + "k%d" % i, i]), item) for i, item in enumerate(items)]
        numbers = [rng.randrange(8)] * rng.randrange(2)
        made = rng.choice([items, tuple(items), dict(keyed), collections.OrderedDict(keyed),
                           collections.defaultdict(list, keyed), set(numbers), frozenset(numbers)])
    earlier.append(made)
    return made


def expected(v):
    if v is None or isinstance(v, (bool, int)):
        return str(v)
    if isinstance(v, float):
        return "nan" if v != v else "f" + struct.pack(">d", v).hex()
    if isinstance(v, str):
        return "s" + v.encode().hex()
    if isinstance(v, (bytes, bytearray)):
        return "b" + v.hex()
    if isinstance(v, dict):
        return "{" + ",".join(expected(str(k)) + ":" + expected(item) for k, item in v.items()) + "}"
    if type(v) in (list, tuple, set, frozenset):
        return ("(%s)" if type(v) is tuple else "[%s]") % ",".join(map(expected, v))
    if isinstance(v, (dt.date, dt.time, dt.timedelta, uuid.UUID, decimal.Decimal)):
        return expected(str(v))
    return expected("<%s>" % (type(v).__module__ + "." + type(v).__name__).removeprefix("builtins."))


for _ in range(int(sys.argv[2])):
    shared = []
    record = {"field%d" % i: value(3, shared) for i in range(rng.randrange(1, 6))}
    for protocol in range(6):
        data = pickle.dumps(record, protocol)
        print((pickletools.optimize(data) if rng.random() < 0.2 else data).hex(), expected(record))
