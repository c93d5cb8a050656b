package dev.cordwood.handler.delivery.internal.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** The blocks of a PEM file (RFC 7468). */
final class Pem {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private final String text;

  Pem(byte[] content) {
    // PEM is ASCII, so without its zero bytes UTF-16 reads the same.
    text = new String(content, ISO_8859_1).replace("\0", "");
  }

  boolean isPem() {
    return text.contains("-----BEGIN ");
  }

  List<byte[]> blocks(String label) throws GeneralSecurityException {
    String begin = "-----BEGIN " + label + "-----";
    List<byte[]> blocks = new ArrayList<>();
    for (int at = text.indexOf(begin); at >= 0; at = text.indexOf(begin, at + 1)) {
      int end = text.indexOf("-----", at + begin.length());
      try {
        String body = text.substring(at + begin.length(), end);
        blocks.add(Base64.getDecoder().decode(body.replaceAll("\\s", "")));
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new GeneralSecurityException("a " + label + " block is cut short or not Base64", e);
      }
    }
    return blocks;
  }

  /** The key that belongs to a certificate: PKCS 8, encrypted or not, PKCS 1 or SEC 1. */
  PrivateKey privateKey(PublicKey certified, @Nullable String password, String passwordOption)
      throws GeneralSecurityException {
    PKCS8EncodedKeySpec spec = keySpec(certified, password, passwordOption);
    try {
      PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(spec);
      if (belongTogether(key, certified)) {
        return key;
      }
    } catch (GeneralSecurityException e) {
      throw new KeyException("it holds no " + certified.getAlgorithm() + " key, as certified", e);
    }
    throw new KeyException("its key is not the certificate's");
  }

  private PKCS8EncodedKeySpec keySpec(
      PublicKey certified, @Nullable String password, String passwordOption)
      throws GeneralSecurityException {
    if (text.contains("Proc-Type: 4,ENCRYPTED")) {
      throw new KeyException("it has OpenSSL's old encryption; convert it: openssl pkcs8 -topk8");
    }
    for (String kind : List.of("", "ENCRYPTED ", "RSA ", "EC ")) {
      List<byte[]> found = blocks(kind + "PRIVATE KEY");
      if (!found.isEmpty()) {
        return switch (kind) {
          case "" -> new PKCS8EncodedKeySpec(found.get(0));
          case "ENCRYPTED " -> decrypt(found.get(0), password, passwordOption);
          default -> new PKCS8EncodedKeySpec(wrap(found.get(0), certified));
        };
      }
    }
    throw new KeyException("it holds no PEM private key");
  }

  private static PKCS8EncodedKeySpec decrypt(
      byte[] der, @Nullable String password, String passwordOption)
      throws GeneralSecurityException {
    if (password == null) {
      throw new KeyException("its key is encrypted; give " + passwordOption);
    }
    try {
      EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
      // For PBES2 it is the parameters that name the cipher.
      boolean pbes2 = List.of("PBES2", "1.2.840.113549.1.5.13").contains(info.getAlgName());
      String algorithm = pbes2 ? info.getAlgParameters().toString() : info.getAlgName();
      PBEKeySpec secret = new PBEKeySpec(password.toCharArray());
      Cipher cipher = Cipher.getInstance(algorithm);
      cipher.init(
          Cipher.DECRYPT_MODE,
          SecretKeyFactory.getInstance(algorithm).generateSecret(secret),
          info.getAlgParameters());
      return info.getKeySpec(cipher);
    } catch (IOException | GeneralSecurityException e) {
      throw new KeyException(passwordOption + " is wrong, or the JDK lacks the key's cipher", e);
    }
  }

  /** Makes PKCS 8 of a bare key. The algorithm that it lacks opens the encoded public key. */
  private static byte[] wrap(byte[] bareKey, PublicKey certified) {
    byte[] publicKey = certified.getEncoded();
    int start = contentStart(publicKey, 0);
    byte[] algorithm = Arrays.copyOfRange(publicKey, start, elementEnd(publicKey, start));
    return element(SEQUENCE, VERSION_ZERO, algorithm, element(OCTET_STRING, bareKey));
  }

  private static int contentStart(byte[] der, int at) {
    return at + 2 + (der[at + 1] < 0 ? der[at + 1] & 0x7F : 0);
  }

  private static int elementEnd(byte[] der, int at) {
    int content = contentStart(der, at);
    int length = Math.max(0, der[at + 1]);
    for (int i = at + 2; i < content; i++) {
      length = (length << 8) | (der[i] & 0xFF);
    }
    return content + length;
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    int lengthBytes = (39 - Integer.numberOfLeadingZeros(length)) / 8;
    if (length >= 0x80) {
      out.write(0x80 | lengthBytes);
    }
    for (int i = Math.max(1, lengthBytes) - 1; i >= 0; i--) {
      out.write(length >>> (8 * i));
    }
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  /** A mismatch would else show only as a server that hangs up. */
  private static boolean belongTogether(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    String algorithm =
        switch (key.getAlgorithm()) {
          case "RSA" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          case "EdDSA" -> "EdDSA";
          default -> null;
        };
    if (algorithm == null) {
      return true;
    }
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    signature.update(VERSION_ZERO);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update(VERSION_ZERO);
    return signature.verify(signed);
  }
}
