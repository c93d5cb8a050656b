package dev.cordwood.collector.internal.decode;

import java.io.IOException;
import java.io.InputStream;

/** A stream that needs to define only how it reads many bytes. */
public abstract class BulkInput extends InputStream {
  protected BulkInput() {}

  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }
}
