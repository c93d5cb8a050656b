package dev.cordwood.handler.file.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The compression of one archive, by way of a scratch file whose lock keeps other processes from
 * the same work. The source is deleted only when the result is whole, on the disk and in place.
 */
final class GzipJob implements Closeable {
  private static final int CHUNK_BYTES = 64 * 1024;

  /** What a compressed file is to the plain one beside it. */
  enum Twin {
    WHOLE,
    PARTIAL,
    OTHER
  }

  private final SideFile scratch;
  private final InputStream source;
  private final BasicFileAttributes identity;
  private boolean committed;

  private GzipJob(SideFile scratch, Archive archive) throws IOException {
    this.scratch = scratch;
    this.identity = Files.readAttributes(archive.plain, BasicFileAttributes.class);
    this.source = Files.newInputStream(archive.plain);
  }

  /** Returns null if another process has the scratch file. */
  static @Nullable GzipJob claim(Archive archive, Path scratchPath) throws IOException {
    removeLeftover(scratchPath); // Its permissions may be wider.
    SideFile scratch = SideFile.claim(scratchPath, Permissions.of(archive.plain));
    if (scratch == null) {
      return null;
    }
    try {
      scratch.content.setLength(0);
      return new GzipJob(scratch, archive);
    } catch (IOException e) {
      scratch.discard();
      throw e;
    }
  }

  static void removeLeftover(Path scratchPath) throws IOException {
    SideFile leftover = Files.exists(scratchPath) ? SideFile.claim(scratchPath, null) : null;
    if (leftover != null) {
      leftover.discard();
    }
  }

  /** Does the slow part, under no lock. Returns false if it stopped being wanted. */
  boolean compress(BooleanSupplier wanted) throws IOException {
    byte[] chunk = new byte[CHUNK_BYTES];
    try (OutputStream out = new GZIPOutputStream(new ScratchStream(), CHUNK_BYTES)) {
      for (int length = source.read(chunk); length >= 0; length = source.read(chunk)) {
        if (!wanted.getAsBoolean()) {
          return false;
        }
        out.write(chunk, 0, length);
      }
    }
    scratch.content.getFD().sync();
    return true;
  }

  /** Replaces the source, which rollovers may have moved or deleted meanwhile. */
  void commit(List<Archive> archives) throws IOException {
    for (Archive archive : archives) {
      BasicFileAttributes now = FilePaths.stat(archive.plain);
      if (now != null && isUnchangedSource(now) && scratch.isInPlace()) {
        scratch.close();
        Files.setLastModifiedTime(scratch.path, identity.lastModifiedTime());
        Files.move(scratch.path, archive.gzipped);
        committed = true;
        Files.delete(archive.plain);
        return;
      }
    }
  }

  private boolean isUnchangedSource(BasicFileAttributes now) {
    return FilePaths.isSameFile(identity, now)
        && now.size() == identity.size()
        && now.lastModifiedTime().equals(identity.lastModifiedTime());
  }

  /** The source's blocks are freed here, so not under the lock. */
  @Override
  public void close() throws IOException {
    try (source) {
      if (!committed) {
        scratch.discard();
      }
    }
  }

  /** Tells whether both forms of the archive are the remains of one compression. */
  static Twin compare(Archive archive) throws IOException {
    if (!Files.isRegularFile(archive.gzipped)) {
      return Twin.OTHER;
    }
    try (InputStream plain = Files.newInputStream(archive.plain);
        InputStream packed = Files.newInputStream(archive.gzipped);
        InputStream unpacked = new GZIPInputStream(packed, CHUNK_BYTES)) {
      byte[] chunk = new byte[CHUNK_BYTES];
      for (int length = unpacked.read(chunk); length >= 0; length = unpacked.read(chunk)) {
        byte[] expected = plain.readNBytes(length);
        if (!Arrays.equals(chunk, 0, length, expected, 0, expected.length)) {
          return Twin.OTHER;
        }
      }
      return plain.read() < 0 ? Twin.WHOLE : Twin.OTHER;
    } catch (EOFException cutShort) {
      return Twin.PARTIAL;
    } catch (ZipException notGzip) {
      return Twin.OTHER;
    }
  }

  /** Closing it leaves the scratch file open, and so locked. */
  private final class ScratchStream extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      scratch.content.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      scratch.content.write(bytes, offset, length);
    }
  }
}
