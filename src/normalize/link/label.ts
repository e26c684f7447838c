/** The name in a link's label: `WdfDeviceCreate function` and `Foo()` give their first word. */
export function labelName(label: string): string | undefined {
  return /^\*?([A-Za-z_]\w*(?:::~?\w+)?)(?:\(\)| (?:function|routine|method|macro|callback(?: function)?|structure|union|enumeration|interface|class|IOCTL))?$/.exec(
    label,
  )?.[1];
}
