package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoriesTest {
    static List<Story> stories() throws IOException {
        List<Story> stories = new ArrayList<>();
        for (String file : List.of("conduct.yaml", "more-conduct.yaml")) {
            try (InputStream in = StoriesTest.class.getResourceAsStream("/cases/" + file)) {
                stories.addAll(Story.read(in));
            }
        }
        return stories;
    }

    @ParameterizedTest
    @MethodSource("stories")
    void endsAsItShouldAndReplays(Story story) {
        TrialRun run = story.play();
        assertThat(story.faults()).as(story.toString()).isEmpty();
        run.assertReplays();
    }
}
