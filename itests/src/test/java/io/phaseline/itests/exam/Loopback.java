package io.phaseline.itests.exam;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;

/** Keeps Pax Exam's RMI ports on loopback. It is called in the test's JVM, and is an agent in Karaf's. */
public final class Loopback extends RMISocketFactory {
    public static void premain(String unused) throws IOException {
        if (getSocketFactory() == null) {
            setSocketFactory(new Loopback());
        }
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
        return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    }
}
