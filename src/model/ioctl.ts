import type { Ioctl } from './declared.ts';

const METHODS = ['METHOD_BUFFERED', 'METHOD_IN_DIRECT', 'METHOD_OUT_DIRECT', 'METHOD_NEITHER'];
const ACCESS = ['FILE_ANY_ACCESS', 'FILE_READ_ACCESS', 'FILE_WRITE_ACCESS', 'FILE_READ_ACCESS | FILE_WRITE_ACCESS'];

export function nameIoctlParts(parts: Record<keyof Ioctl, number> & { deviceTypeName?: string }): Ioctl {
  const { deviceType, deviceTypeName, method, access } = parts;
  return {
    deviceType: { value: deviceType, name: deviceTypeName },
    function: { value: parts.function },
    method: { value: method, name: METHODS[method] },
    access: { value: access, name: ACCESS[access] },
  };
}

/** The reverse of `CTL_CODE`. */
export function splitIoctl(code: number, deviceTypeName?: string): Ioctl {
  const parts = {
    deviceType: code >>> 16,
    access: (code >>> 14) & 3,
    function: (code >>> 2) & 0xfff,
    method: code & 3,
  };
  return nameIoctlParts({ ...parts, deviceTypeName });
}
