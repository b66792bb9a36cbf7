package io.phaseline.itests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The addresses on which a process listens, read from Linux's /proc. */
public final class Listeners {
    private static final String LISTENING = "0A";

    private Listeners() {}

    public static boolean areVisible() {
        return Files.exists(Path.of("/proc/net/tcp"));
    }

    public static List<InetAddress> of(long pid) {
        List<InetAddress> addresses = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
            List<String> open = descriptors.map(Listeners::target).toList();
            for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
                for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                    String[] fields = line.strip().split(" +", -1);
                    if (fields[3].equals(LISTENING) && open.contains("socket:[" + fields[9] + "]")) {
                        addresses.add(address(fields[1].substring(0, fields[1].indexOf(':'))));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return addresses;
    }

    private static String target(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }

    /** The kernel prints an address as 32-bit words in the machine's byte order. */
    private static InetAddress address(String hex) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
        for (int k = 0; k < hex.length(); k += 8) {
            bytes.putInt(Integer.parseUnsignedInt(hex, k, k + 8, 16));
        }
        return InetAddress.getByAddress(bytes.array());
    }
}
