package sun.nio.fs;

import java.io.IOException;
import java.nio.file.WatchService;

final class LinuxFileSystemPatch {
    public WatchService newWatchService() throws IOException {
        throw new IOException("freezevm has no watch service");
    }
}
