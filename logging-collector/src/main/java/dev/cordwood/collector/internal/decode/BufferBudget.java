package dev.cordwood.collector.internal.decode;

import java.util.concurrent.Semaphore;

/** The memory that all senders' large records may take at once. Ordinary records need none. */
public final class BufferBudget {
  private final int maxRecordBytes;
  private final Semaphore bytes;

  public BufferBudget(int maxRecordBytes) {
    this.maxRecordBytes = maxRecordBytes;
    // Decoding and formatting a record takes several times its size.
    long share = Math.min(Runtime.getRuntime().maxMemory() / 16, 1 << 28);
    this.bytes = new Semaphore((int) Math.max(share, maxRecordBytes + 4L), true);
  }

  public int maxRecordBytes() {
    return maxRecordBytes;
  }

  void reserve(int count) {
    bytes.acquireUninterruptibly(count);
  }

  void release(int count) {
    bytes.release(count);
  }
}
