package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Compression;
import dev.cordwood.spi.OptionException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code archive} option, such as {@code old/app-%d{yyyy-MM-dd}.%i.log.gz}, taken apart.
 *
 * @param folder the deepest folder that is the same for all archives
 * @param names the rest of a name, without the ending of its compression
 * @param unit the period that its date asks for, or null if it has none
 * @param anchor a name that stands for the whole pattern, for the side files of a dated live file
 */
record ArchivePattern(
    Path folder,
    NamePattern names,
    @Nullable ChronoUnit unit,
    Compression compression,
    Path anchor) {
  static final int MAX_LENGTH = 1024;

  private static final Pattern TOKEN =
      Pattern.compile(
          "%(?:(?<percent>%)|(?<width>\\d{0,2})i(?:ndex)?"
              + "|d(?:ate)?(?:\\{(?<options>[^}]*)}(?:\\{(?<zone>[^}]*)})?|(?!\\{)))");

  /** The date's format, which is in double quotes if it has a comma, and then its options. */
  private static final Pattern DATE_OPTIONS =
      Pattern.compile("\\s*(?:\"([^\"]*)\"|([^,]*?))\\s*(?:,(.*))?");

  static ArchivePattern parse(String written, ZoneId defaultZone) {
    if (written.length() > MAX_LENGTH) {
      throw invalid("is longer than " + MAX_LENGTH + " characters");
    }
    if (written.chars().anyMatch(Character::isISOControl)) {
      throw invalid("has a control character; if that was a backslash, write / in its place");
    }
    String text = written.strip().replace('\\', '/');
    Compression compression =
        text.endsWith(".gz")
            ? Compression.GZIP
            : text.endsWith(".zip") ? Compression.ZIP : Compression.NONE;
    if (text.matches(".*\\.(xz|bz2|zst|deflate|pack200)")) {
      throw invalid("asks for a compression that Cordwood lacks; end it in .gz or .zip");
    }
    text = text.substring(0, text.length() - Archive.suffixOf(compression).length());

    int firstToken = text.replace("%%", "  ").indexOf('%');
    if (firstToken < 0) {
      throw invalid("needs %d for the date or %i for the index, or both");
    }
    int rest = text.lastIndexOf('/', firstToken) + 1;
    Path folder = folderOf(text.substring(0, rest).replace("%%", "%"));
    String name = text.substring(rest).replaceAll("/(\\.?/)+", "/");
    if (name.endsWith("/") || name.contains("/../")) {
      throw invalid("must end in a file's name, and have no .. after a date or an index");
    }
    Reader reader = new Reader(name);
    NamePattern names =
        new NamePattern(reader.parts, reader.zone != null ? reader.zone : defaultZone);
    if (!names.hasDate() && !names.hasIndex()) {
      throw invalid("has a date that never changes");
    }
    names.checkLimits("archive");
    FilePaths.checkName("archive", names.format(0, 0));
    String anchor = name.replaceAll("%d(ate)?\\{|[%}]", "").replaceAll("[/:*?\"<>|]", "_");
    ChronoUnit unit = reader.unit != null ? reader.unit : reader.auxiliaryUnit;
    return new ArchivePattern(
        folder,
        names,
        unit,
        compression,
        folder.resolve(FilePaths.checkName("archive", anchor.strip())));
  }

  private static Path folderOf(String text) {
    String expanded = text;
    if (text.startsWith("~")) {
      String home = System.getProperty("user.home", "?");
      home = home.equals("?") ? System.getenv("HOME") : home; // The JVM could not look the user up.
      if (home == null || !text.startsWith("~/")) {
        throw invalid("starts with ~, but that home folder is not known; write the path in full");
      }
      expanded = home + text.substring(1);
    }
    return FilePaths.checkName("archive", expanded).toAbsolutePath();
  }

  private static OptionException invalid(String problem) {
    return new OptionException("archive", problem);
  }

  /** Collects the parts of a name. */
  private static final class Reader {
    final List<Object> parts = new ArrayList<>();
    @Nullable ZoneId zone;
    @Nullable ChronoUnit unit;
    @Nullable ChronoUnit auxiliaryUnit;

    Reader(String name) {
      Matcher token = TOKEN.matcher(name);
      int from = 0;
      for (int at = name.indexOf('%'); at >= 0; at = name.indexOf('%', from)) {
        if (!token.region(at, name.length()).lookingAt()) {
          throw invalid(
              "has '" + name.substring(at) + "', but % starts only %d, %d{format}, %i and %%");
        }
        parts.add(name.substring(from, at));
        addToken(token);
        from = token.end();
      }
      parts.add(name.substring(from));
    }

    private void addToken(Matcher token) {
      String width = token.group("width");
      if (token.group("percent") != null) {
        parts.add("%");
      } else if (width != null) {
        char padding = width.startsWith("0") ? '0' : ' ';
        parts.add(new NamePattern.Index(Math.min(9, Integer.parseInt("0" + width)), padding));
      } else {
        String options = token.group("options") == null ? "" : token.group("options");
        try {
          addDate(token.group("zone") == null ? options : options + "," + token.group("zone"));
        } catch (IllegalArgumentException | DateTimeException e) {
          throw new OptionException(
              "archive", "has a bad " + token.group() + ": " + e.getMessage(), e);
        }
      }
    }

    private void addDate(String options) {
      Matcher split = DATE_OPTIONS.matcher(options);
      if (!split.matches()) {
        throw new IllegalArgumentException("its options cannot be read");
      }
      boolean auxiliary = false;
      for (String option : split.group(3) == null ? new String[0] : split.group(3).split(",", -1)) {
        if (option.strip().equalsIgnoreCase("aux")) {
          auxiliary = true;
        } else if (!option.isBlank()) {
          zone = ZoneId.of(option.strip(), ZoneId.SHORT_IDS);
        }
      }
      String format = split.group(1) != null ? split.group(1) : split.group(2);
      for (Object part : DateSyntax.ofJava(format.isEmpty() ? "yyyy-MM-dd" : format)) {
        parts.add(part);
        if (part instanceof DateField field && field.unit() != ChronoUnit.FOREVER) {
          if (auxiliary) {
            auxiliaryUnit = finer(auxiliaryUnit, field.unit());
          } else {
            unit = finer(unit, field.unit());
          }
        }
      }
    }

    private static ChronoUnit finer(@Nullable ChronoUnit known, ChronoUnit other) {
      return known == null || other.compareTo(known) < 0 ? other : known;
    }
  }
}
