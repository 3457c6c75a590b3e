package org.openjdk.jmh.infra;

/** Where a thread stands among the others. A subgroup is the threads of one method of a Group. */
public record ThreadParams(int getThreadIndex, int getThreadCount, int getGroupIndex,
    int getGroupCount, int getSubgroupIndex, int getSubgroupCount, int getGroupThreadIndex,
    int getGroupThreadCount, int getSubgroupThreadIndex, int getSubgroupThreadCount) {}
