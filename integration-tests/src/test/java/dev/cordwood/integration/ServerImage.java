package dev.cordwood.integration;

import com.github.dockerjava.api.exception.NotFoundException;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** The one image of all container tests, named after its Dockerfile and kept between runs. */
final class ServerImage {
  private static final Path DOCKERFILE = Path.of("Dockerfile");
  private static final boolean ENGINE_RUNS = DockerClientFactory.instance().isDockerAvailable();

  private ServerImage() {}

  /** Returns the name of the image, having built it if need be. */
  static synchronized String name() throws IOException {
    Requires.that(ENGINE_RUNS, "Docker or podman (./test sets one up)");
    // ./test derives the same name, and can build the image where no registry is in reach.
    String name = "localhost/cordwood-test-servers:" + digest().substring(0, 12);
    try {
      DockerClientFactory.instance().client().inspectImageCmd(name).exec();
      return name;
    } catch (NotFoundException notBuiltYet) {
      return new ImageFromDockerfile(name, false).withFileFromPath("Dockerfile", DOCKERFILE).get();
    }
  }

  private static String digest() throws IOException {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      return HexFormat.of().formatHex(sha256.digest(Files.readAllBytes(DOCKERFILE)));
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new AssertionError(everyJdkHasIt);
    }
  }
}
