package dev.cordwood.internal.io;

import java.io.IOException;

/**
 * What {@code logging-handler-file} adds to a {@link SharedFile}: rotation, watching, locking and
 * the journal. Unless a method says otherwise, it is called under the file's write lock.
 */
public interface FileExtension {
  /** One handler's wishes for its file. The service's own instance has none. */
  interface Provider {
    /** Makes the extension that all handlers on the file will share. It opens nothing. */
    FileExtension extend(SharedFile file);
  }

  /** Opens the file for a handler that may never start. */
  void open(FileOutput output) throws IOException;

  /** Puts the handler's options into force, and recovers what a crash left. */
  void join(FileOutput output);

  /** Takes the handler's options out of force, if they were. */
  void leave(FileOutput output);

  /**
   * Offers the journal a record that is about to be added to the batch, under the append lock only.
   * Returns whether the record would now survive a crash.
   */
  boolean journal(Batch batch, byte[] line, int length, long epochMicros);

  /** Writes the batch, and marks the records that arrived. */
  void write(Batch batch) throws IOException;

  /** Finishes background work, under no lock, because the JVM or the last handler is going. */
  void finish();
}
