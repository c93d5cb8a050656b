#!/bin/sh
# Runs rsyslog on the container's /dev/log, again whenever it is stopped, and journald beside it.
set -e
mkdir -p /run/systemd/journal /etc/systemd/journald.conf.d
echo 0123456789abcdef0123456789abcdef >/etc/machine-id
cat >/etc/systemd/journald.conf.d/test.conf <<CONF
[Journal]
Storage=volatile
ReadKMsg=no
Audit=
ForwardToSyslog=no
ForwardToWall=no
CONF
/lib/systemd/systemd-journald &

cat - rsyslog-output.conf >/run/rsyslog.conf <<CONF
module(load="imuxsock")
CONF
(until [ -S /dev/log ] && [ -S /run/systemd/journal/socket ]; do sleep 0.05; done; echo ready) &
while rsyslogd -n -f /run/rsyslog.conf -i /run/rsyslogd.pid; do :; done
