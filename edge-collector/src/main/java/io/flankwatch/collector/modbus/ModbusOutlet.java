package io.flankwatch.collector.modbus;

import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.exceptions.ModbusTimeoutException;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.output.Outlet;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.sql.Connection;
import java.time.Duration;

/** A coil for a switch, or a holding register for a percentage. */
public final class ModbusOutlet implements Outlet {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Endpoint device;
    private final int unit;
    private final boolean coil;
    private final int address;
    private final int countsPerPercent;

    public ModbusOutlet(Settings in, Signal signal) {
        device = Endpoint.address(in, "address", 502);
        unit = Context.wholeWithin(in, "unit_id", 1, 0, 255);
        coil = signal == Signal.SWITCH;
        int first = Context.wholeWithin(in, "count_from", 0, 0, 1);
        if (!in.has(place())) {
            throw in.mistake(place(), place() + " is missing");
        }
        address = Context.wholeWithin(in, place(), 0, first, 65_535 + first) - first;
        countsPerPercent = coil ? 1 : Context.wholeWithin(in, "counts_per_percent", 1, 1, 100);
    }

    private String place() {
        return coil ? "coil" : "register";
    }

    @Override
    public String protocol() {
        return "modbus";
    }

    @Override
    public Connection connect() throws IOException {
        NettyTcpClientTransport transport = NettyTcpClientTransport.create(config -> config.setHostname(device.host())
                .setPort(device.port())
                .setConnectTimeout(PATIENCE)
                .setConnectPersistent(false)
                .setReconnectLazy(true));
        ModbusTcpClient client = ModbusTcpClient.create(transport, config -> config.setRequestTimeout(PATIENCE));
        Connection connection = new Connection() {
            @Override
            public void write(double value) throws IOException {
                send(client, value);
            }

            @Override
            public void close() {
                var unused = transport.disconnect();
            }
        };
        try {
            client.connect();
            return connection;
        } catch (ModbusException e) {
            connection.close();
            throw device.failed(e);
        }
    }

    private void send(ModbusTcpClient client, double value) throws IOException {
        try {
            if (coil) {
                client.writeSingleCoil(unit, new WriteSingleCoilRequest(address, value != 0));
            } else {
                client.writeSingleRegister(
                        unit, new WriteSingleRegisterRequest(address, (int) Math.round(value * countsPerPercent)));
            }
        } catch (ModbusResponseException e) {
            String why = e.getExceptionCode() == 2
                    ? "the device has no such " + place() + "; check count_from"
                    : "the device answers with exception " + e.getExceptionCode();
            throw new IOException(device.hostAndPort() + ": " + why, e);
        } catch (ModbusTimeoutException e) {
            throw new IOException(device.hostAndPort() + ": the device does not answer", e);
        } catch (ModbusException e) {
            throw device.failed(e);
        }
    }
}
