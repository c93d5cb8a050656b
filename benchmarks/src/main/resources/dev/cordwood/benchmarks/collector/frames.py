"""Writes to stdout what SocketHandler would send for a number of records."""
import logging.handlers, sys

handler = logging.handlers.SocketHandler("", 0)
for n in range(int(sys.argv[1])):
    name = "shop." + ("cart", "orders", "search", "payments")[n % 4]
    record = logging.LogRecord(name, logging.INFO, "/srv/shop/orders.py", 100 + n % 50,
                               "order %d of customer %s was accepted", (n, "c%d" % (n % 977)), None, "accept")
    sys.stdout.buffer.write(handler.makePickle(record))
