package io.tredictkit.mock.sandbox.lists;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;

/**
 * A view that makes each item when it is read, so that a slow reader of a long list holds no copy.
 */
public final class LazyList<S, T> extends AbstractList<T> implements RandomAccess {
  private final List<S> source;
  private final Function<S, T> view;

  public LazyList(List<S> source, Function<S, T> view) {
    this.source = source;
    this.view = view;
  }

  @Override
  public T get(int index) {
    return view.apply(source.get(index));
  }

  @Override
  public int size() {
    return source.size();
  }
}
