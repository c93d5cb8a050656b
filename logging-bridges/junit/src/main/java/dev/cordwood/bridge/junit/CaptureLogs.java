package dev.cordwood.bridge.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Captures what each test logs, and prints it only if the test fails. A test, and its {@code
 * BeforeEach} and {@code AfterEach} methods, may take the {@link LogCapture} as a parameter.
 *
 * <p>Put it on a class or a method; the nearest one counts.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(CaptureExtension.class)
public @interface CaptureLogs {
  /** The loggers to capture, with their descendants: the root by default. */
  String[] value() default "";

  /** The lowest level to capture, by name or number. It is enabled for the test. */
  String level() default "INFO";

  /**
   * Whether to capture every thread although tests run in parallel; use it with {@code Isolated}.
   * Where they do not, every thread is captured anyway.
   */
  boolean allThreads() default false;

  /** Whether the configured handlers still get the captured records. */
  boolean passThrough() default false;
}
