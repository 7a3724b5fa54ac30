package io.flankwatch.collector.supervision;

import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilResponse;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import io.flankwatch.collector.contract.Wire;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A Modbus server with a stop coil at 12 and an override register at 40. */
public final class Plc implements ModbusServices, AutoCloseable {
    final int port = Wire.freePort();
    /** When the coil went on, by {@link System#nanoTime}. */
    public final BlockingQueue<Long> stops = new LinkedBlockingQueue<>();

    public volatile boolean coil;
    public volatile int register = -1;
    private ModbusTcpServer server;

    public Plc() throws Exception {
        start();
    }

    void start() throws Exception {
        server = ModbusTcpServer.create(
                NettyTcpServerTransport.create(
                        config -> config.setBindAddress("127.0.0.1").setPort(port)),
                this);
        server.start();
    }

    /** The value of {@code modbus:}, with these settings besides the address. */
    public String modbus(String settings) {
        return "{address: '127.0.0.1:" + port + "', " + settings + "}";
    }

    @Override
    public WriteSingleCoilResponse writeSingleCoil(
            ModbusRequestContext context, int unit, WriteSingleCoilRequest request) throws ModbusResponseException {
        if (request.address() != 12) {
            throw new ModbusResponseException(5, 2);
        }
        boolean on = request.value() == 0xFF00;
        if (on && !coil) {
            stops.add(System.nanoTime());
        }
        coil = on;
        return new WriteSingleCoilResponse(request.address(), request.value());
    }

    @Override
    public WriteSingleRegisterResponse writeSingleRegister(
            ModbusRequestContext context, int unit, WriteSingleRegisterRequest request) throws ModbusResponseException {
        if (request.address() != 40) {
            throw new ModbusResponseException(6, 2);
        }
        register = request.value();
        return new WriteSingleRegisterResponse(request.address(), request.value());
    }

    @Override
    public void close() {
        server.getTransport().unbind().toCompletableFuture().join();
    }
}
