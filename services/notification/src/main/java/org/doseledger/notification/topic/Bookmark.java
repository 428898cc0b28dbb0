package org.doseledger.notification.topic;

import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.doseledger.formats.event.Chain;
import org.doseledger.notification.store.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The last record of a partition that has been applied. It is kept in the database, and not by Kafka, so that a restored
 * database reads on from where its own backup ended.
 *
 * @param skippedUnder identifies the master keys under which a record before it failed its signature
 */
record Bookmark(
        int partition, long offset, String digest, @Nullable String skippedUnder) {
    static Bookmark at(ConsumerRecord<byte[], byte[]> record, @Nullable String skippedUnder) {
        return new Bookmark(record.partition(), record.offset(), digestOf(record), skippedUnder);
    }

    static Map<Integer, Bookmark> all(Transaction transaction) throws SQLException {
        return transaction
                .list(
                        "select partition, last_offset, last_digest, skipped_under from bookmark",
                        row -> new Bookmark(row.getInt(1), row.getLong(2), row.getString(3), row.getString(4)))
                .stream()
                .collect(Collectors.toMap(Bookmark::partition, bookmark -> bookmark));
    }

    /** The offset that each partition is to be read on from. One that has no bookmark is left out. */
    static Map<Integer, Long> nextOffsets(Transaction transaction) throws SQLException {
        return all(transaction).values().stream()
                .collect(Collectors.toMap(Bookmark::partition, bookmark -> bookmark.offset() + 1));
    }

    static int remove(Transaction transaction, int partition) throws SQLException {
        return transaction.update("delete from bookmark where partition = ?", partition);
    }

    boolean marks(ConsumerRecord<byte[], byte[]> record) {
        return record.offset() == offset && digestOf(record).equals(digest);
    }

    void save(Transaction transaction) throws SQLException {
        transaction.update("""
                insert into bookmark values (?, ?, ?, ?) on conflict (partition) do update
                set last_offset = excluded.last_offset, last_digest = excluded.last_digest, skipped_under = excluded.skipped_under""", partition, offset, digest, skippedUnder);
    }

    private static String digestOf(ConsumerRecord<byte[], byte[]> record) {
        return Chain.sha256(record.value() == null ? new byte[0] : record.value());
    }
}
