const WITHOUT_TOPIC = 'Other demos';

export interface Topic<Demo> {
  heading: string;
  demos: Demo[];
}

/** Each topic stands where its first demo does, and the demos that have none come last. */
export function byTopic<Demo extends { topic?: string }>(demos: Demo[]): Topic<Demo>[] {
  const groups = Map.groupBy(demos, ({ topic }) => topic?.trim() || WITHOUT_TOPIC);
  const topics = Array.from(groups, ([heading, members]) => ({ heading, demos: members }));
  return topics.sort((a, b) => Number(a.heading === WITHOUT_TOPIC) - Number(b.heading === WITHOUT_TOPIC));
}
