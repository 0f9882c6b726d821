package io.scsk.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class TenureTest {
    @Test
    void commitsUpToTheFirstRecordThatIsNotAccepted() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            Tenure tenure = new Tenure(0, 0, null);
            TreeSet<Long> unaccepted = new TreeSet<>();
            List<Tenure.Entry> entries = new ArrayList<>();
            for (long offset = random.nextInt(3); offset < 30; offset += 1 + random.nextInt(3)) {
                entries.add(tenure.open(offset));
                unaccepted.add(offset);
            }
            long end = unaccepted.last() + 1;
            Collections.shuffle(entries, random);
            for (Tenure.Entry entry : entries) {
                tenure.accept(entry);
                unaccepted.remove(entry.offset);
                assertThat(tenure.toCommit().offset()).isEqualTo(unaccepted.isEmpty() ? end : unaccepted.first());
            }
        }
    }

    @Test
    void deathsBelongToTheFirstRecordUntilItIsAccepted() {
        Tenure tenure = new Tenure(5, 9, new OffsetAndMetadata(5, "deaths=2"));
        Tenure.Entry afterAMarker = tenure.open(6);
        assertThat(tenure.deathsAt(afterAMarker)).isEqualTo(2);
        assertThat(tenure.deathsAt(tenure.open(7))).isZero();
        assertThat(tenure.toCommit()).isEqualTo(new OffsetAndMetadata(6, "deaths=2"));

        tenure.accept(afterAMarker);

        assertThat(tenure.toCommit()).isEqualTo(new OffsetAndMetadata(7, ""));
    }

    @Test
    void anOwnerThatLeavesInGoodOrderAddsNoDeath() {
        Tenure tenure = new Tenure(5, 9, null);
        tenure.mark(5, 1);
        tenure.withdrawMark();

        assertThat(tenure.toCommit()).isEqualTo(new OffsetAndMetadata(5, ""));
    }

    @Test
    void aSliceFromAnEarlierTenureIsRefusedEvenAtTheSameOffset() {
        Tenure tenure = new Tenure(5, 9, null);
        ConsumerRecord<String, String> fresh = new ConsumerRecord<>("jobs", 0, 5, "", "");
        tenure.expect(fresh);

        assertThat(tenure.receive(new ConsumerRecord<>("jobs", 0, 5, "", ""))).isFalse();
        assertThat(tenure.isIdle()).isFalse();
        assertThat(tenure.receive(fresh)).isTrue();
    }
}
