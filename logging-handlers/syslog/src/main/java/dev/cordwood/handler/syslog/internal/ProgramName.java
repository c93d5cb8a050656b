package dev.cordwood.handler.syslog.internal;

/** The JVM's equivalent of the last part of {@code argv[0]}, which would always be "java". */
public final class ProgramName {
  private ProgramName() {}

  /** The name of the jar, source file or main class that was launched. */
  public static String get() {
    return of(
        System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""));
  }

  static String of(String command, String classPath) {
    // With -jar the class path is the jar, whose path may hold spaces.
    boolean jar = classPath.endsWith(".jar") && command.startsWith(classPath);
    String[] words = command.split(" ", 3);
    boolean source = words.length > 1 && words[0].contains("com.sun.tools.javac.launcher.");
    String launched = jar ? classPath : words[source ? 1 : 0];
    String name = launched.replaceFirst(".*[/\\\\]", "");
    name = jar || source ? name.replaceFirst("\\.(jar|java)$", "") : name.replaceFirst(".*\\.", "");
    return name.isEmpty() ? "java" : name.replaceAll("[^\\w.+-]", "_");
  }
}
