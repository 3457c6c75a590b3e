package jdk.internal.util;

import java.util.HashMap;
import java.util.Map;

final class SystemPropsPatch {
    public static Map<String, String> initProperties() {
        String[] texts = initialProperties();
        Map<String, String> properties = new HashMap<>(2 * texts.length);
        for (int i = 0; i < texts.length; i += 2) properties.put(texts[i], texts[i + 1]);
        return properties;
    }

    /** Keys and values by turns. */
    private static native String[] initialProperties();
}
