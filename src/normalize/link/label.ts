const NAME = /[A-Za-z_]\w*(?:::~?\w+)?/.source;
const KIND = /function|routine|method|macro|callback(?: function)?|structure|union|enumeration|interface|class|IOCTL/
  .source;
const LABEL = new RegExp(`^\\*?(${NAME})(?:\\(\\)| (?:${KIND}))?$`);

/** The name in a link's label: `WdfDeviceCreate function` and `Foo()` give their first word. */
export function labelName(label: string): string | undefined {
  return LABEL.exec(label)?.[1];
}
