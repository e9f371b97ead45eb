package io.herbrand.engine.analysis;

import java.util.Arrays;

/** Finds strongly connected components by Tarjan's algorithm, without recursion. */
public final class StronglyConnected {
  private static final int UNSEEN = -1;

  private StronglyConnected() {}

  /** The component of each node. No edge leads to a component with a greater number. */
  public static int[] components(int[][] successors) {
    int nodes = successors.length;
    int[] component = new int[nodes];
    int[] discovered = new int[nodes];
    Arrays.fill(component, UNSEEN);
    Arrays.fill(discovered, UNSEEN);
    int[] lowLink = new int[nodes];
    int[] nextEdge = new int[nodes];
    int[] path = new int[nodes];
    int[] open = new int[nodes];
    int openCount = 0;
    int time = 0;
    int componentCount = 0;
    for (int root = 0; root < nodes; root++) {
      int depth = 0;
      if (discovered[root] == UNSEEN) {
        path[depth++] = root;
      }
      while (depth > 0) {
        int node = path[depth - 1];
        if (discovered[node] == UNSEEN) {
          discovered[node] = time;
          lowLink[node] = time++;
          open[openCount++] = node;
        }
        if (nextEdge[node] < successors[node].length) {
          int next = successors[node][nextEdge[node]++];
          if (discovered[next] == UNSEEN) {
            path[depth++] = next;
          } else if (component[next] == UNSEEN) {
            lowLink[node] = Math.min(lowLink[node], discovered[next]);
          }
          continue;
        }
        if (--depth > 0) {
          lowLink[path[depth - 1]] = Math.min(lowLink[path[depth - 1]], lowLink[node]);
        }
        if (lowLink[node] == discovered[node]) {
          while (component[node] == UNSEEN) {
            component[open[--openCount]] = componentCount;
          }
          componentCount++;
        }
      }
    }
    return component;
  }
}
