// A small KMDF driver for an imaginary kettle. It shows where the calls go, and drives no real hardware.

#include <ntddk.h>
#include <wdf.h>

typedef struct _KETTLE_CONTEXT {
    PULONG Registers;
    SIZE_T Length;
} KETTLE_CONTEXT, *PKETTLE_CONTEXT;

WDF_DECLARE_CONTEXT_TYPE_WITH_NAME(KETTLE_CONTEXT, KettleContext)

#define KETTLE_POWER_REGISTER 0

DRIVER_INITIALIZE DriverEntry;
EVT_WDF_DRIVER_DEVICE_ADD KettleDeviceAdd;
EVT_WDF_DEVICE_PREPARE_HARDWARE KettlePrepareHardware;
EVT_WDF_DEVICE_RELEASE_HARDWARE KettleReleaseHardware;
EVT_WDF_DEVICE_D0_ENTRY KettleD0Entry;
EVT_WDF_DEVICE_D0_EXIT KettleD0Exit;

NTSTATUS DriverEntry(PDRIVER_OBJECT DriverObject, PUNICODE_STRING RegistryPath)
{
    WDF_DRIVER_CONFIG config;

    WDF_DRIVER_CONFIG_INIT(&config, KettleDeviceAdd);
    return WdfDriverCreate(DriverObject, RegistryPath, WDF_NO_OBJECT_ATTRIBUTES, &config, WDF_NO_HANDLE);
}

NTSTATUS KettleDeviceAdd(WDFDRIVER Driver, PWDFDEVICE_INIT DeviceInit)
{
    WDF_PNPPOWER_EVENT_CALLBACKS callbacks;
    WDF_OBJECT_ATTRIBUTES attributes;
    WDFDEVICE device;
    NTSTATUS status;

    UNREFERENCED_PARAMETER(Driver);

    // The callbacks must be set before the device exists.
    WDF_PNPPOWER_EVENT_CALLBACKS_INIT(&callbacks);
    callbacks.EvtDevicePrepareHardware = KettlePrepareHardware;
    callbacks.EvtDeviceReleaseHardware = KettleReleaseHardware;
    callbacks.EvtDeviceD0Entry = KettleD0Entry;
    callbacks.EvtDeviceD0Exit = KettleD0Exit;
    WdfDeviceInitSetPnpPowerEventCallbacks(DeviceInit, &callbacks);

    WDF_OBJECT_ATTRIBUTES_INIT_CONTEXT_TYPE(&attributes, KETTLE_CONTEXT);
    status = WdfDeviceCreate(&DeviceInit, &attributes, &device);
    if (!NT_SUCCESS(status)) {
        KdPrint(("The kettle's device was not created: 0x%08X\n", status));
    }
    return status;
}

NTSTATUS KettlePrepareHardware(WDFDEVICE Device, WDFCMRESLIST Raw, WDFCMRESLIST Translated)
{
    PKETTLE_CONTEXT kettle = KettleContext(Device);

    UNREFERENCED_PARAMETER(Raw);

    for (ULONG index = 0; index < WdfCmResourceListGetCount(Translated); index++) {
        PCM_PARTIAL_RESOURCE_DESCRIPTOR resource = WdfCmResourceListGetDescriptor(Translated, index);

        if (resource != NULL && resource->Type == CmResourceTypeMemory) {
            kettle->Length = resource->u.Memory.Length;
            kettle->Registers = MmMapIoSpaceEx(resource->u.Memory.Start, kettle->Length, PAGE_READWRITE | PAGE_NOCACHE);
            return kettle->Registers != NULL ? STATUS_SUCCESS : STATUS_INSUFFICIENT_RESOURCES;
        }
    }
    return STATUS_DEVICE_CONFIGURATION_ERROR;
}

NTSTATUS KettleReleaseHardware(WDFDEVICE Device, WDFCMRESLIST Translated)
{
    PKETTLE_CONTEXT kettle = KettleContext(Device);

    UNREFERENCED_PARAMETER(Translated);

    // This also runs after a failed KettlePrepareHardware, when nothing is mapped.
    if (kettle->Registers != NULL) {
        MmUnmapIoSpace(kettle->Registers, kettle->Length);
        kettle->Registers = NULL;
    }
    return STATUS_SUCCESS;
}

NTSTATUS KettleD0Entry(WDFDEVICE Device, WDF_POWER_DEVICE_STATE PreviousState)
{
    PKETTLE_CONTEXT kettle = KettleContext(Device);

    UNREFERENCED_PARAMETER(PreviousState);

    WRITE_REGISTER_ULONG(&kettle->Registers[KETTLE_POWER_REGISTER], 1);
    return STATUS_SUCCESS;
}

NTSTATUS KettleD0Exit(WDFDEVICE Device, WDF_POWER_DEVICE_STATE TargetState)
{
    PKETTLE_CONTEXT kettle = KettleContext(Device);

    // A device that holds the hibernation file must stay on until that is written.
    if (TargetState != WdfPowerDevicePrepareForHibernation) {
        WRITE_REGISTER_ULONG(&kettle->Registers[KETTLE_POWER_REGISTER], 0);
    }
    return STATUS_SUCCESS;
}
