// A stand-in for an engine of your own. It owns the instance, the device, the queue, a command buffer
// and an image, and knows nothing of tarn.
#include <vulkan/vulkan.h>

typedef struct {
    VkInstance instance;
    VkPhysicalDevice physical;
    VkDevice device;
    VkQueue queue;
    uint32_t family, width, height;
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkImage image;
    VkBuffer screenshot;
    VkDeviceMemory imageMemory, screenshotMemory;
    void *pixels;
} Host;

// These end the program if Vulkan fails.
Host *hostOpen(uint32_t width, uint32_t height);
void hostBeginFrame(Host *host);
// Copies the image, which must be in TRANSFER_SRC_OPTIMAL, to the pixels; submits; and waits.
void hostEndFrame(Host *host);
void hostClose(Host *host);
