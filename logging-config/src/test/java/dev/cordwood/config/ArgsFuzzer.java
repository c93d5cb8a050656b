package dev.cordwood.config;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A Jazzer target: any text as a handler's args= is either accepted or refused. */
public final class ArgsFuzzer {
  private static final String HEAD =
      "[loggers]\nkeys=root\n[handlers]\nkeys=h\n[formatters]\nkeys=\n[logger_root]\nhandlers=h\n"
          + "[handler_h]\nclass=probe\nargs=";

  private ArgsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] content) {
    String args = new String(content, UTF_8).replace("%", "%%").replace("\n", "\n ");
    IniFuzzer.check("fuzz.ini", (HEAD + args).getBytes(UTF_8));
  }
}
