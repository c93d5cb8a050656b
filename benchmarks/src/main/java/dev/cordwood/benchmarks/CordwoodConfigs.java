package dev.cordwood.benchmarks;

import java.nio.file.Path;

/** Cordwood's own config for each output. */
final class CordwoodConfigs {
  private CordwoodConfigs() {}

  static String json(Output output, Path log, int port) {
    String caller = output == Output.CALLER ? " %(funcName)s:%(lineno)d" : "";
    String formatter =
        output.isJson()
            ? "'class': 'json', 'preset': 'logstash'"
            : "'format': '%(asctime)s %(levelname)s [%(threadName)s] %(name)s"
                + caller
                + " - %(message)s'";
    String flush =
        output == Output.FLUSHED ? "record" : output == Output.MAPPED ? "journal" : "buffered";
    String handler =
        output.isTcp()
            ? "'class': 'logging.handlers.SocketHandler', 'host': '127.0.0.1', 'port': %d, 'wire': 'json', 'capacity': %d, 'overflow': 'block'"
                .formatted(port, Output.QUEUE_SIZE)
            : "'class': 'logging.FileHandler', 'filename': '%s', 'flush': '%s'"
                .formatted(log, flush);
    if (output.isPipe()) {
      handler =
          "'class': 'logging.StreamHandler', 'stream': 'ext://sys.stdout'"
              + (output == Output.BUFFERED_PIPE ? ", 'flush': 'buffered'" : "");
    }
    String rules =
        output == Output.RULED
            ? ", 'levelWhen': [{'field': 'user', 'values': ['ada'], 'level': 'DEBUG'}]"
            : "";
    String queue =
        output == Output.RECORDER
            ? ", 'queue': {'class': 'logging.handlers.MemoryHandler', 'target': 'out', 'ring': true, 'capacity': 100, 'by': 'request', 'passLevel': 'WARNING'}"
            : ", 'queue': {'class': 'logging.handlers.QueueHandler', 'handlers': ['out'], 'capacity': %d}"
                .formatted(Output.QUEUE_SIZE);
    boolean queued = output == Output.QUEUED || output == Output.RECORDER;
    return """
        {'version': 1,
         'formatters': {'line': {%s}},
         'handlers': {'out': {%s, 'formatter': 'line'}%s},
         'root': {'level': 'INFO', 'handlers': ['%s']}%s}
        """
        .formatted(formatter, handler, queued ? queue : "", queued ? "queue" : "out", rules)
        .replace('\'', '"');
  }

  static String yaml(Path log) {
    return """
        version: 1
        formatters:
          line:
            format: '%%(asctime)s %%(levelname)s [%%(threadName)s] %%(name)s - %%(message)s'
        handlers:
          out: {class: logging.FileHandler, filename: '%s', formatter: line}
        root: {level: INFO, handlers: [out]}
        """
        .formatted(log);
  }

  static String ini(Path log) {
    return """
        [loggers]
        keys=root
        [handlers]
        keys=out
        [formatters]
        keys=line
        [logger_root]
        level=INFO
        handlers=out
        [handler_out]
        class=FileHandler
        args=('%s',)
        formatter=line
        [formatter_line]
        format=%%(asctime)s %%(levelname)s [%%(threadName)s] %%(name)s - %%(message)s
        """
        .formatted(log);
  }
}
