package dev.cordwood.filter;

import dev.cordwood.Filter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** A tree with one handler, which has the filters and remembers what they pass. */
final class Rig {
  final LoggerTree tree = LoggerTree.create();
  final Logger log = tree.root();
  final ConcurrentLinkedDeque<LogRecord> records = new ConcurrentLinkedDeque<>();
  final Handler handler = Handler.of(records::add);

  Rig(Filter... filters) {
    List.of(filters).forEach(handler::addFilter);
    log.setLevel(Level.DEBUG);
    log.addHandler(handler);
  }

  void info(String... messages) {
    List.of(messages).forEach(log::info);
  }

  List<String> messages() {
    return records.stream().map(LogRecord::message).toList();
  }

  LogRecord last() {
    return records.getLast();
  }
}
