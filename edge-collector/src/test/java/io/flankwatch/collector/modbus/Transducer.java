package io.flankwatch.collector.modbus;

import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A Modbus server that, like real devices, refuses a request which touches a register that it does not have. */
public final class Transducer extends WiredPeer implements ModbusServices {
    private static final int ILLEGAL_ADDRESS = 2;

    final Map<Integer, Integer> holding = new ConcurrentHashMap<>();
    final Map<Integer, Integer> input = new ConcurrentHashMap<>();
    private final ModbusTcpServer server;

    public Transducer() throws Exception {
        this(Wire.freePort());
    }

    private Transducer(int port) throws Exception {
        super(port);
        server = ModbusTcpServer.create(
                NettyTcpServerTransport.create(
                        config -> config.setBindAddress("127.0.0.1").setPort(port)),
                this);
        server.start();
    }

    String address() {
        return wire.address();
    }

    @Override
    public String section() {
        return "modbus:\n  address: " + address()
                + "\n  values:\n    load_spindle: {register: 7, type: int16, invalid: -32768}\n";
    }

    @Override
    public void report(double load) {
        holding.put(7, Double.isNaN(load) ? 0x8000 : (int) load);
    }

    @Override
    public ReadHoldingRegistersResponse readHoldingRegisters(
            ModbusRequestContext context, int unit, ReadHoldingRegistersRequest request)
            throws ModbusResponseException {
        return new ReadHoldingRegistersResponse(read(holding, 3, request.address(), request.quantity()));
    }

    @Override
    public ReadInputRegistersResponse readInputRegisters(
            ModbusRequestContext context, int unit, ReadInputRegistersRequest request) throws ModbusResponseException {
        return new ReadInputRegistersResponse(read(input, 4, request.address(), request.quantity()));
    }

    /** The odd coils are on. */
    @Override
    public ReadCoilsResponse readCoils(ModbusRequestContext context, int unit, ReadCoilsRequest request) {
        return new ReadCoilsResponse(new byte[] {(byte) (request.address() % 2 == 0 ? 0b1010_1010 : 0b0101_0101)});
    }

    private static byte[] read(Map<Integer, Integer> table, int function, int start, int count)
            throws ModbusResponseException {
        ByteBuffer words = ByteBuffer.allocate(2 * count);
        for (int address = start; address < start + count; address++) {
            if (!table.containsKey(address)) {
                throw new ModbusResponseException(function, ILLEGAL_ADDRESS);
            }
            words.putShort(table.get(address).shortValue());
        }
        return words.array();
    }

    @Override
    public void close() throws IOException {
        super.close();
        server.getTransport().unbind().toCompletableFuture().join();
    }
}
