package dev.cordwood.benchmarks;

import java.io.File;
import java.util.List;
import org.openjdk.jmh.runner.options.Options;

/** One JVM's benchmark in a comparison. */
record Entrant(String title, boolean peer, Options options, String classPath) {
  /** Jars or folders, each to be put ahead of Cordwood's classes in a JVM of its own. */
  static List<String> otherBuilds() {
    String builds = System.getenv("OTHER_BUILDS");
    return builds == null ? List.of() : List.of(builds.split(" ", -1));
  }

  Entrant titled(String other) {
    return new Entrant(other, peer, options, classPath);
  }

  Entrant withBuild(String build) {
    return new Entrant(build, false, options, build + File.pathSeparator + classPath);
  }
}
