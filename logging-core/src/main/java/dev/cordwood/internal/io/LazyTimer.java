package dev.cordwood.internal.io;

import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import org.jspecify.annotations.Nullable;

/** A task whose timer is made when first needed, so that a short program starts no thread. */
abstract class LazyTimer implements Runnable {
  private volatile @Nullable BackgroundTimer timer;

  final synchronized BackgroundTimer prepare() {
    BackgroundTimer made = timer;
    if (made == null) {
      made = Background.timer(this);
      timer = made;
    }
    return made;
  }

  /** Has the task run after this time, unless it is set already. This never throws. */
  final void set(long millis) {
    try {
      BackgroundTimer made = timer;
      if (made == null || !made.isSet()) {
        prepare().runAfterMillis(millis);
      }
    } catch (VirtualMachineError shortage) {
      // The next request tries again.
    }
  }

  final void cancel() {
    BackgroundTimer made = timer;
    if (made != null) {
      made.cancel();
    }
  }
}
