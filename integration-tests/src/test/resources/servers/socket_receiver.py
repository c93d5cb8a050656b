"""Takes pickled records on one port, over TCP and UDP, and logs them with CPython's own logging."""
import logging
import pickle
import socketserver
import sys
import threading

logging.basicConfig(
    filename="received.log",
    format="%(name)s %(levelname)s %(filename)s %(funcName)s %(order)d %(message)s",
)


class Frames:
    def handle(self):
        while header := self.rfile.read(4):
            record = logging.makeLogRecord(pickle.loads(self.rfile.read(int.from_bytes(header, "big"))))
            logging.getLogger(record.name).handle(record)


class Stream(Frames, socketserver.StreamRequestHandler):
    pass


class Datagram(Frames, socketserver.DatagramRequestHandler):
    pass


address = ("127.0.0.1", int(sys.argv[1]))
socketserver.TCPServer.allow_reuse_address = True
socketserver.UDPServer.max_packet_size = 65535
udp = socketserver.UDPServer(address, Datagram)
threading.Thread(target=udp.serve_forever).start()
socketserver.ThreadingTCPServer(address, Stream).serve_forever()
