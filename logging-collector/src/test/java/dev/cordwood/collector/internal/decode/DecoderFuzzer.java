package dev.cordwood.collector.internal.decode;

import dev.cordwood.JsonFormatter;
import dev.cordwood.LogRecord;
import dev.cordwood.collector.internal.decode.FrameReader.Framing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A Jazzer target. Whatever the bytes, they must end as records of bounded size or as a {@link
 * BadInputException}.
 */
public final class DecoderFuzzer {
  private static final BufferBudget BUDGET = new BufferBudget(1 << 16, 32 * 1024);
  private static final JsonFormatter JSON = JsonFormatter.builder().build();
  private static final Decoder DECODER = new Decoder();
  private static final int LARGEST_OUTPUT = 32 << 20;

  private DecoderFuzzer() {}

  /** Reads the bytes as the inside of one frame, and then as a whole stream. */
  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    readAll(ByteBuffer.allocate(4 + data.length).putInt(data.length).put(data).array());
    readAll(data);
  }

  private static void readAll(byte[] stream) throws IOException {
    try (FrameReader frames =
        new FrameReader(new ByteArrayInputStream(stream), Framing.FORM, BUDGET)) {
      for (boolean more = true; more; ) {
        frames.makeRoom();
        more = frames.read() >= 0;
        while (frames.next()) {
          LogRecord record = Decoder.record(DECODER.attributes(frames));
          if (JSON.format(record).length() > LARGEST_OUTPUT) {
            throw new AssertionError("a record grew past every limit");
          }
        }
      }
    } catch (BadInputException refused) {
      // The one way in which input may fail.
    }
  }
}
