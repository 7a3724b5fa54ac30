package io.flankwatch.estimator;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives the stores of all partitions one budget outside the heap. By default each takes up to 100 MB for itself. */
public final class StoreMemory implements RocksDBConfigSetter {
    private static final Cache ALL = new LRUCache(96L << 20);
    private static final WriteBufferManager WRITES = new WriteBufferManager(48L << 20, ALL);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig tables = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(tables.setBlockCache(ALL).setCacheIndexAndFilterBlocks(true));
        options.setWriteBufferManager(WRITES);
        options.setWriteBufferSize(4L << 20);
    }

    @Override
    public void close(String store, Options options) {
        // What was set is shared, and lasts as long as the process.
    }
}
