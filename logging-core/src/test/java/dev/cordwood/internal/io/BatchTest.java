package dev.cordwood.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchTest {
  @Test
  void piecesEndBetweenRecordsUnlessOneAloneIsTooLong() {
    Batch batch = new Batch();
    for (int length : List.of(4, 6, 3, 3, 5, 23, 8)) {
      batch.add(new byte[length], length, 0, null);
    }
    List<Integer> ends = new ArrayList<>();
    for (int at = 0; at < batch.size(); ends.add(at)) {
      at = batch.pieceEnd(at, 10);
    }
    assertThat(ends).containsExactly(10, 16, 21, 31, 41, 44, 52);
  }
}
