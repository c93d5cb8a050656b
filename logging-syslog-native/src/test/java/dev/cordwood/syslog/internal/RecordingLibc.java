package dev.cordwood.syslog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Pointer;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Takes the place of the C library's syslog, which would write to this machine's log. The container
 * tests call the real one.
 */
public final class RecordingLibc implements AutoCloseable {
  /** Each message, after the ident, options and priority value in force. */
  public final List<String> messages = new CopyOnWriteArrayList<>();

  private Pointer ident;
  private int options;

  private RecordingLibc() {}

  public static RecordingLibc install() {
    RecordingLibc recorder = new RecordingLibc();
    Unix.loaded =
        (Libc)
            Proxy.newProxyInstance(
                Libc.class.getClassLoader(),
                new Class<?>[] {Libc.class},
                (proxy, method, args) -> {
                  recorder.call(method.getName(), args);
                  return null;
                });
    return recorder;
  }

  private void call(String function, Object[] args) {
    switch (function) {
      case "openlog" -> {
        ident = (Pointer) args[0];
        options = (int) args[1];
      }
      case "closelog" -> ident = null;
      case "syslog" -> {
        String text = new String((byte[]) ((Object[]) args[2])[0], UTF_8);
        messages.add(
            "%s options=%d <%s>%s"
                .formatted(
                    ident.getString(0), options, args[0], text.substring(0, text.indexOf(0))));
      }
      default -> throw new AssertionError(function);
    }
  }

  @Override
  public void close() {
    Unix.loaded = null;
  }
}
