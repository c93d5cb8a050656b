package dev.cordwood.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.Semaphore;

/**
 * Waits for SIGTERM or SIGINT. A shutdown hook would come too late: while the JVM exits, every
 * record waits for its delivery, and the exit status is the signal's. A second signal exits at
 * once.
 */
final class StopSignals {
  private final Semaphore received = new Semaphore(0);
  private boolean stopping;

  StopSignals() {
    try {
      // By reflection, as javac's warning about this supported class cannot be suppressed.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo((Runnable) this::onSignal);
      Object proxy =
          MethodHandleProxies.asInterfaceInstance(
              handler, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      }
    } catch (ReflectiveOperationException notInThisJvm) {
      // Then a signal starts the shutdown hooks, and the caller has one.
    }
  }

  private synchronized void onSignal() {
    if (stopping) {
      Runtime.getRuntime().halt(Status.RECORDS_LOST);
    }
    stopping = true;
    received.release();
  }

  void await() {
    received.acquireUninterruptibly();
  }
}
