"""A plain socketserver receiver: a thread for each sender, unpickling into a FileHandler."""
import logging, pickle, socketserver, struct, sys

logging.basicConfig(filename=sys.argv[1], format=sys.argv[2], level=logging.INFO)


class Records(socketserver.StreamRequestHandler):
    def handle(self):
        while header := self.rfile.read(4):
            body = self.rfile.read(struct.unpack(">L", header)[0])
            record = logging.makeLogRecord(pickle.loads(body))
            logging.getLogger(record.name).handle(record)


with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Records) as server:
    print(server.server_address[1], flush=True)
    server.serve_forever()
