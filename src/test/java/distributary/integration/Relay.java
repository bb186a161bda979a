package distributary.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/**
 * Passes a client's requests to a local server up to a chosen one, and none from there on. That
 * holds the client at a known step, however fast the machine.
 */
final class Relay implements AutoCloseable {
  private final ServerSocket door = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile boolean holding;

  Relay(int serverPort, Predicate<String> stopsAt) throws IOException {
    threads.execute(
        () -> {
          try {
            while (true) {
              Socket client = door.accept();
              Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
              threads.execute(() -> pass(client, server, stopsAt));
              threads.execute(() -> pass(server, client, answer -> false));
            }
          } catch (IOException closed) {
            threads.shutdown();
          }
        });
  }

  private void pass(Socket from, Socket to, Predicate<String> stopsAt) {
    byte[] bytes = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        if (stopsAt.test(new String(bytes, 0, count, ISO_8859_1))) holding = true;
        if (!holding) to.getOutputStream().write(bytes, 0, count);
      }
    } catch (IOException hungUp) {
      // One end has gone, and closing tells the other.
    }
  }

  int port() {
    return door.getLocalPort();
  }

  boolean isHolding() {
    return holding;
  }

  @Override
  public void close() throws IOException {
    door.close();
  }
}
