version: 1
formatters:
  line:
    format: '%(asctime)s %(levelname)-7s [%(threadName)s] %(name)s - %(message)s'
handlers:
  console:
    class: logging.StreamHandler
    stream: ext://sys.stdout
    formatter: line
  file:
    class: logging.handlers.RotatingFileHandler
    filename: logs/shop.log
    maxBytes: 10MB
    backupCount: 3
    flush: journal
    formatter: line
root:
  level: INFO
  handlers: [console, file]
