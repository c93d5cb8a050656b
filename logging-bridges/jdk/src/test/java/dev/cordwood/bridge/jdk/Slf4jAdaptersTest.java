package dev.cordwood.bridge.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logging;
import java.io.IOException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.CloseableThreadContext;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class Slf4jAdaptersTest {
  @RegisterExtension final DefaultTree tree = new DefaultTree();
  private final IOException failure = new IOException();

  @Test
  void log4jApiKeepsItsLevelsContextCallerAndException() {
    Logger log = LogManager.getLogger("viaLog4j");
    log.debug("hidden");
    Logging.getLogger("viaLog4j").setLevel(Level.DEBUG);
    log.debug("{} of {}", "${java:version} {}", 2);
    CloseableThreadContext.Instance context = CloseableThreadContext.put("user", "ada");
    log.fatal("failed", failure);
    int line = DefaultTree.currentLine() - 1;
    context.close();

    assertThat(tree.lines())
        .containsExactly("DEBUG:viaLog4j:${java:version} {} of 2", "ERROR:viaLog4j:failed");
    LogRecord record = tree.records.get(1);
    assertThat(record.fields()).containsEntry("user", "ada");
    assertThat(record.throwable()).isSameAs(failure);
    assertThat(record.lineNumber()).isEqualTo(line);
  }

  @Test
  void commonsLoggingKeepsItsLevelsCallerAndException() {
    Log log = LogFactory.getLog("viaCommons");
    assertThat(log.isDebugEnabled()).isFalse();
    log.warn("100% {}", failure);
    assertThat(tree.records.get(0).lineNumber()).isEqualTo(DefaultTree.currentLine() - 1);
    assertThat(tree.records.get(0).throwable()).isSameAs(failure);
    assertThat(tree.lines()).containsExactly("WARNING:viaCommons:100% {}");
  }
}
