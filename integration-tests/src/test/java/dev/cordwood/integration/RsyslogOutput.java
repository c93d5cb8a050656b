package dev.cordwood.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads the fields that rsyslog-output.conf writes. */
final class RsyslogOutput {
  private static final Gson GSON = new Gson();
  private static final TypeToken<Map<String, String>> FIELDS = new TypeToken<>() {};

  private final ServerContainer server;
  private final Path file;

  RsyslogOutput(ServerContainer server, Path folder) {
    this.server = server;
    file = folder.resolve("messages.json");
  }

  /** One program's messages, once there are this many. */
  List<Map<String, String>> await(String program, int count) throws IOException {
    server.await(program + " has " + count + " messages", () -> of(program).size() >= count);
    return of(program);
  }

  /** The texts of a program's one split message, once all have arrived. */
  List<String> awaitParts(String program) throws IOException {
    String first = await(program, 1).get(0).get("msg");
    int count = Integer.parseInt(first.substring(first.indexOf('/') + 1, first.indexOf('#')));
    return await(program, count).stream().map(fields -> fields.get("msg")).toList();
  }

  /** Undoes rsyslog's escaping of line feeds and tabs. */
  static String unescape(String text) {
    return text.replace("#012", "\n").replace("#011", "\t");
  }

  private List<Map<String, String>> of(String program) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.contains("\"program\":\"" + program + '"'))
        .map(line -> GSON.fromJson(line, FIELDS))
        .toList();
  }
}
