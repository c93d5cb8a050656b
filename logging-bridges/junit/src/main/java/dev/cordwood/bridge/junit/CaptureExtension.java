package dev.cordwood.bridge.junit;

import dev.cordwood.Level;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** What {@link CaptureLogs} does. */
final class CaptureExtension
    implements BeforeEachCallback, AfterEachCallback, ParameterResolver, InvocationInterceptor {
  private static final Namespace NAMESPACE = Namespace.create(CaptureExtension.class);
  private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

  @Override
  public void beforeEach(ExtensionContext context) {
    CaptureLogs settings = settings(context);
    boolean parallel =
        context
            .getConfigurationParameter(PARALLEL)
            .map(String::strip)
            .map(Boolean::valueOf)
            .orElse(false);
    Ownership.forget(); // JUnit may have started this thread from inside another test.
    LogCapture capture =
        LogCapture.builder(settings.value())
            .level(level(settings))
            .allThreads(settings.allThreads() || !parallel)
            .passThrough(settings.passThrough())
            .start();
    context.getStore(NAMESPACE).put(LogCapture.class, capture);
  }

  private static CaptureLogs settings(ExtensionContext context) {
    Optional<CaptureLogs> own =
        AnnotationSupport.findAnnotation(context.getElement(), CaptureLogs.class);
    return own.orElseGet(() -> settings(context.getParent().orElseThrow()));
  }

  private static Level level(CaptureLogs settings) {
    try {
      return Level.parse(settings.level());
    } catch (IllegalArgumentException e) {
      throw new ExtensionConfigurationException("@CaptureLogs: " + e.getMessage(), e);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    LogCapture capture = context.getStore(NAMESPACE).remove(LogCapture.class, LogCapture.class);
    if (capture != null) {
      capture.close();
      context.getExecutionException().ifPresent(failure -> print(capture, context, failure));
    }
  }

  /** Dynamic tests share their factory's capture, but may run on other threads and fail alone. */
  @Override
  public void interceptDynamicTest(
      Invocation<@Nullable Void> test,
      DynamicTestInvocationContext unused,
      ExtensionContext context)
      throws Throwable {
    LogCapture capture = captureOf(context);
    Ownership before = Ownership.replaceWith(capture);
    try {
      test.proceed();
    } catch (Throwable failure) {
      print(capture, context, failure);
      throw failure;
    } finally {
      before.restore();
    }
  }

  private static void print(LogCapture capture, ExtensionContext context, Throwable failure) {
    String records = capture.recording.listing();
    if (!(failure instanceof TestAbortedException) && !records.isEmpty()) {
      // One call, so that parallel tests do not interleave.
      System.err.print("Logged during " + context.getDisplayName() + ":\n" + records);
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == LogCapture.class || type == Logs.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return captureOf(context);
  }

  private static LogCapture captureOf(ExtensionContext context) {
    LogCapture capture = context.getStore(NAMESPACE).get(LogCapture.class, LogCapture.class);
    if (capture == null) {
      throw new ParameterResolutionException(
          "a LogCapture belongs to one test: take it in the test, or in @BeforeEach or @AfterEach");
    }
    return capture;
  }
}
