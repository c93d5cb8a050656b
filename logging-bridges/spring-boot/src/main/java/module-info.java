/** Makes Cordwood the logging system of a Spring Boot application. */
// Spring's jars have no module descriptors.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.cordwood.bridge.springboot {
  requires static org.jspecify;
  requires dev.cordwood.bridge.jdk;
  requires dev.cordwood.config;
  requires org.slf4j;
  requires transitive spring.boot;
  requires spring.core;

  exports dev.cordwood.bridge.springboot;
}
