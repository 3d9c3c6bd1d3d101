//go:build embed

#include "host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "the host failed at: %s\n", what);
    exit(1);
}

#define CHECK(call) require((call) >= VK_SUCCESS, #call)

static int isAmong(const char *name, const VkExtensionProperties *offered, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(offered[i].extensionName, name) == 0) return 1;
    return 0;
}

enum { mostExtensions = 1024 };
static VkExtensionProperties extensions[mostExtensions];

// The loader hides MoltenVK, and any other driver of the portability subset, from a program that does not ask for it.
static void createInstance(Host *h) {
    const char *portability = "VK_KHR_portability_enumeration";
    uint32_t count = mostExtensions;
    CHECK(vkEnumerateInstanceExtensionProperties(NULL, &count, extensions));
    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo instance = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    if (isAmong(portability, extensions, count)) {
        instance.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
        instance.enabledExtensionCount = 1;
        instance.ppEnabledExtensionNames = &portability;
    }
    CHECK(vkCreateInstance(&instance, NULL, &h->instance));
}

static void chooseQueue(Host *h) {
    uint32_t count = 1;
    CHECK(vkEnumeratePhysicalDevices(h->instance, &count, &h->physical));
    require(count == 1, "finding a device");
    VkQueueFamilyProperties families[16];
    count = 16;
    vkGetPhysicalDeviceQueueFamilyProperties(h->physical, &count, families);
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    while (h->family < count && (families[h->family].queueFlags & needed) != needed) h->family++;
    require(h->family < count, "finding a queue");
}

// These five features are all that tarn asks of a device.
static void createDevice(Host *h) {
    VkPhysicalDeviceVulkan13Features of13 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                             .dynamicRendering = 1, .synchronization2 = 1};
    VkPhysicalDeviceVulkan12Features of12 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, &of13,
                                             .timelineSemaphore = 1};
    VkPhysicalDeviceFeatures core = {.depthClamp = 1, .shaderStorageImageExtendedFormats = 1};
    VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueFamilyIndex = h->family,
                                     .queueCount = 1, .pQueuePriorities = &(float){1}};
    VkDeviceCreateInfo device = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &of12, .queueCreateInfoCount = 1,
                                 .pQueueCreateInfos = &queue, .pEnabledFeatures = &core};

    // A device that offers this extension must have it enabled. tarn's own passes need none of its features.
    const char *subset = "VK_KHR_portability_subset";
    uint32_t count = mostExtensions;
    CHECK(vkEnumerateDeviceExtensionProperties(h->physical, NULL, &count, extensions));
    if (isAmong(subset, extensions, count)) {
        device.enabledExtensionCount = 1;
        device.ppEnabledExtensionNames = &subset;
    }
    CHECK(vkCreateDevice(h->physical, &device, NULL, &h->device));
    vkGetDeviceQueue(h->device, h->family, 0, &h->queue);
}

static VkDeviceMemory allocate(Host *h, VkMemoryRequirements needs, VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties offered;
    vkGetPhysicalDeviceMemoryProperties(h->physical, &offered);
    uint32_t type = 0;
    while (type < offered.memoryTypeCount &&
           !(needs.memoryTypeBits >> type & 1 && (offered.memoryTypes[type].propertyFlags & flags) == flags))
        type++;
    require(type < offered.memoryTypeCount, "finding memory");
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size, type};
    VkDeviceMemory memory;
    CHECK(vkAllocateMemory(h->device, &info, NULL, &memory));
    return memory;
}

static void createImage(Host *h) {
    VkImageCreateInfo image = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, .imageType = VK_IMAGE_TYPE_2D,
                               .format = VK_FORMAT_R8G8B8A8_SRGB, .extent = {h->width, h->height, 1},
                               .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    CHECK(vkCreateImage(h->device, &image, NULL, &h->image));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(h->device, h->image, &needs);
    h->imageMemory = allocate(h, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    CHECK(vkBindImageMemory(h->device, h->image, h->imageMemory, 0));
}

static void createScreenshot(Host *h) {
    VkBufferCreateInfo buffer = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = 4 * h->width * h->height,
                                 .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    CHECK(vkCreateBuffer(h->device, &buffer, NULL, &h->screenshot));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(h->device, h->screenshot, &needs);
    h->screenshotMemory = allocate(h, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(h->device, h->screenshot, h->screenshotMemory, 0));
    CHECK(vkMapMemory(h->device, h->screenshotMemory, 0, VK_WHOLE_SIZE, 0, &h->pixels));
}

Host *hostOpen(uint32_t width, uint32_t height) {
    Host *h = malloc(sizeof *h);
    require(h != NULL, "allocating");
    *h = (Host){.width = width, .height = height};
    createInstance(h);
    chooseQueue(h);
    createDevice(h);
    createImage(h);
    createScreenshot(h);
    VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, .queueFamilyIndex = h->family};
    CHECK(vkCreateCommandPool(h->device, &pool, NULL, &h->pool));
    VkCommandBufferAllocateInfo commands = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = h->pool,
                                            .commandBufferCount = 1};
    CHECK(vkAllocateCommandBuffers(h->device, &commands, &h->commands));
    return h;
}

void hostBeginFrame(Host *h) {
    CHECK(vkResetCommandPool(h->device, h->pool, 0));
    CHECK(vkBeginCommandBuffer(h->commands, &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
}

void hostEndFrame(Host *h) {
    VkBufferImageCopy all = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
                             .imageExtent = {h->width, h->height, 1}};
    vkCmdCopyImageToBuffer(h->commands, h->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, h->screenshot, 1, &all);
    VkMemoryBarrier toHost = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(h->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &toHost, 0, NULL, 0, NULL);
    CHECK(vkEndCommandBuffer(h->commands));
    VkSubmitInfo submit = {VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &h->commands};
    CHECK(vkQueueSubmit(h->queue, 1, &submit, VK_NULL_HANDLE));
    CHECK(vkQueueWaitIdle(h->queue));
}

void hostClose(Host *h) {
    vkDestroyCommandPool(h->device, h->pool, NULL);
    vkDestroyBuffer(h->device, h->screenshot, NULL);
    vkDestroyImage(h->device, h->image, NULL);
    vkFreeMemory(h->device, h->screenshotMemory, NULL);
    vkFreeMemory(h->device, h->imageMemory, NULL);
    vkDestroyDevice(h->device, NULL);
    vkDestroyInstance(h->instance, NULL);
    free(h);
}
