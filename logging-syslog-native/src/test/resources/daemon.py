"""Listens on a Unix socket, and appends each message to a file as a line of hex.

Usage: daemon.py dgram|stream|stalled SOCKET OUTPUT
"""
import fcntl
import os
import socket
import sys
import threading

kind, path, output = sys.argv[1:]
server = socket.socket(socket.AF_UNIX, socket.SOCK_STREAM if kind == "stream" else socket.SOCK_DGRAM)
if os.path.exists(path):
    os.unlink(path)
server.bind(path)
if kind == "stream":
    server.listen()
out = open(output, "a", buffering=1)


def receive_datagrams():
    while True:
        data, files, _, _ = socket.recv_fds(server, 1 << 20, 1)
        for file in files:
            assert not data and fcntl.fcntl(file, fcntl.F_GET_SEALS) == 0xF
            data = os.pread(file, os.fstat(file).st_size, 0)
            os.close(file)
        out.write(data.hex() + "\n")


def receive_stream():
    while True:
        client, rest = server.accept()[0], b""
        while data := client.recv(1 << 16):
            *messages, rest = (rest + data).split(b"\0")
            out.writelines((message + b"\0").hex() + "\n" for message in messages)
        client.close()


if kind != "stalled":
    receive = receive_stream if kind == "stream" else receive_datagrams
    threading.Thread(target=receive, daemon=True).start()
print("ready", flush=True)
sys.stdin.read()
